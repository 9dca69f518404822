package io.novate.risk.span;

import io.novate.codecs.sbe.SeriesKind;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A holding, as a user names it.
 *
 * @param line where it is in the user's file
 * @param product a family's code, or its exchange, code and type with colons between them
 * @param expiry a period as the SPAN file writes it, or an ISO date
 * @param qty negative for a short
 */
public record SpanPosition(
        long line,
        String product,
        SeriesKind kind,
        String expiry,
        @Nullable BigDecimal strike,
        long qty) {}
