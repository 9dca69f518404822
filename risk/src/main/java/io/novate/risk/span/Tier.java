package io.novate.risk.span;

import org.jspecify.annotations.Nullable;

/** An inclusive range of periods. A null end is open, and an end with no day or week code includes its whole month. */
record Tier(@Nullable ContractPeriod first, @Nullable ContractPeriod last) {
    static final Tier ALL = new Tier(null, null);

    boolean contains(ContractPeriod period) {
        return (first == null || first.compareTo(period) <= 0)
                && (last == null
                        || period.compareTo(last) <= 0
                        || (last.code().isEmpty() && last.month().equals(period.month())));
    }
}
