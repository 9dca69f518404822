package io.novate.risk.span;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.SeriesKind;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A future, an option or a physical in a SPAN file. A null field means that the file does not give the value. A file
 * has hundreds of thousands of contracts, so this class is kept small.
 */
final class Contract {
    static final int SCENARIOS = 16;

    final Maturity maturity;
    final SeriesKind kind;
    final long line;

    /** The risk array. Each value is multiplied by ten to the power {@link #lossExponent}. */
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

    /** Returns the period in which the delta counts for tiers and spreads. An option on a future uses the future's. */
    ContractPeriod deltaPeriod() {
        return Objects.requireNonNullElse(maturity.underlyingPeriod, period());
    }

    /** Returns the expiry date if the file states it or the period names a day, and otherwise null. */
    @Nullable
    LocalDate knownExpiry() {
        return maturity.expiry == null ? period().day() : maturity.expiry;
    }

    /** Returns the value of one unit of price, from the contract, or else its maturity, or else its family. */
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

    /** Returns the composite delta, scaled to the combined commodity's unit. */
    BigDecimal scaledDelta() {
        return requireNonNull(compositeDelta).multiply(Objects.requireNonNullElse(ownDeltaScale(), BigDecimal.ONE));
    }

    BigDecimal loss(int scenario) {
        return BigDecimal.valueOf(losses[scenario], -lossExponent);
    }

    /** Returns a name such as NIFTY-20261123-C24750. */
    String name() {
        String start = family().code + "-" + period();
        return strike == null ? start : start + (kind == SeriesKind.CALL ? "-C" : "-P") + Amounts.plain(strike);
    }
}
