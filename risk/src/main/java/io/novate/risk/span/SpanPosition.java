package io.novate.risk.span;

import io.novate.codecs.sbe.SeriesKind;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A position as the user's file gives it.
 *
 * @param line the line number in the user's file
 * @param product a family's code, or its full name in the form exchange:code:type
 * @param expiry a period as the SPAN file writes it, or an ISO date
 * @param qty the number of contracts, which is negative for a short position
 */
public record SpanPosition(
        long line,
        String product,
        SeriesKind kind,
        String expiry,
        @Nullable BigDecimal strike,
        long qty) {}
