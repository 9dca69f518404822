package io.novate.risk.span;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The terms that are shared by a family's contracts of one period. */
final class Maturity {
    final ProductFamily family;

    /** The contract period. It is null for a physical, and until the reader has reached it. */
    @Nullable
    ContractPeriod period;

    /** The period of the underlying future, for options on a future. */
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
