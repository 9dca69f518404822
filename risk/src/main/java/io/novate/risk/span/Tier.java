package io.novate.risk.span;

import org.jspecify.annotations.Nullable;

/** A range of periods, both ends included. A null end is open, and an end without a code takes in its whole month. */
record Tier(@Nullable ContractPeriod first, @Nullable ContractPeriod last) {
    static final Tier ALL = new Tier(null, null);

    boolean contains(ContractPeriod period) {
        return (first == null || first.compareTo(period) <= 0)
                && (last == null
                        || period.compareTo(last) <= 0
                        || (last.code().isEmpty() && last.month().equals(period.month())));
    }
}
