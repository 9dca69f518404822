package io.novate.risk.span;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.SeriesKind;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A future, an option or a physical. A file has hundreds of thousands, so it is kept small. Null is "not given". */
final class Contract {
    static final int SCENARIOS = 16;

    final Maturity maturity;
    final SeriesKind kind;
    final long line;

    /** Each is multiplied by ten to the {@link #lossExponent}. */
    long[] losses = {};

    int lossExponent;

    @Nullable
    BigDecimal strike;

    @Nullable
    BigDecimal price;

    @Nullable
    BigDecimal compositeDelta;

    @Nullable
    BigDecimal valueFactor;

    @Nullable
    BigDecimal deltaScale;

    Contract(Maturity maturity, SeriesKind kind, long line) {
        this.maturity = maturity;
        this.kind = kind;
        this.line = line;
    }

    ProductFamily family() {
        return maturity.family;
    }

    CombinedCommodity commodity() {
        return requireNonNull(family().commodity);
    }

    boolean isOption() {
        return kind != SeriesKind.FUTURE;
    }

    ContractPeriod period() {
        return requireNonNull(maturity.period);
    }

    /** The period that tiers and spreads go by. */
    ContractPeriod deltaPeriod() {
        return Objects.requireNonNullElse(maturity.underlyingPeriod, period());
    }

    /** The expiry, if the file states it or the period names it. */
    @Nullable
    LocalDate knownExpiry() {
        return maturity.expiry == null ? period().day() : maturity.expiry;
    }

    /** Money for each unit of price. The innermost that is given wins. */
    @Nullable
    BigDecimal multiplier() {
        if (valueFactor != null) {
            return valueFactor;
        }
        return maturity.valueFactor == null ? family().valueFactor : maturity.valueFactor;
    }

    @Nullable
    BigDecimal ownDeltaScale() {
        return deltaScale == null ? maturity.deltaScale : deltaScale;
    }

    /** The composite delta in the commodity's own unit. */
    BigDecimal scaledDelta() {
        return requireNonNull(compositeDelta).multiply(Objects.requireNonNullElse(ownDeltaScale(), BigDecimal.ONE));
    }

    BigDecimal loss(int scenario) {
        return BigDecimal.valueOf(losses[scenario], -lossExponent);
    }

    /** Such as NIFTY-20261123-C24750. */
    String name() {
        String start = family().code + "-" + period();
        return strike == null ? start : start + (kind == SeriesKind.CALL ? "-C" : "-P") + Amounts.plain(strike);
    }
}
