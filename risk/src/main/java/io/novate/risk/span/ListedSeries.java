package io.novate.risk.span;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A contract as a series of the engine's.
 *
 * @param underlying the future that an option is listed on
 */
record ListedSeries(
        Contract contract,
        String id,
        LocalDate expiry,
        @Nullable ListedSeries underlying) {
    /** The date that the engine's months and tiers go by. */
    LocalDate tierDate() {
        return underlying == null ? expiry : underlying.expiry;
    }

    /** The stated expiry or else the end of the period, and never before the file's own day. */
    static LocalDate expiryOf(Contract contract, LocalDate today) {
        LocalDate expiry = contract.knownExpiry();
        if (expiry == null) {
            expiry = contract.period().lastDay();
            Contract future = contract.maturity.underlying;
            if (future != null
                    && future.family().isFutures()
                    && expiryOf(future, today).isBefore(expiry)) {
                expiry = expiryOf(future, today);
            }
        }
        return expiry.isBefore(today) ? today : expiry;
    }
}
