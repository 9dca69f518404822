package io.novate.risk.span;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** What a family's contracts of one period share. */
final class Maturity {
    final ProductFamily family;

    /** Null only until it is read, and for a physical. */
    @Nullable
    ContractPeriod period;

    /** For options on a future, that future's period. */
    @Nullable
    ContractPeriod underlyingPeriod;

    @Nullable
    Contract underlying;

    @Nullable
    LocalDate expiry;

    @Nullable
    BigDecimal valueFactor;

    @Nullable
    BigDecimal deltaScale;

    Maturity(ProductFamily family) {
        this.family = family;
    }
}
