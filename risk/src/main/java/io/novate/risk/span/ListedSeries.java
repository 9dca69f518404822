package io.novate.risk.span;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A file's contract, listed as a series in the engine.
 *
 * @param underlying the future that an option is listed on, if there is one
 */
record ListedSeries(
        Contract contract,
        String id,
        LocalDate expiry,
        @Nullable ListedSeries underlying) {
    /** Returns the date by which the engine assigns the series to a month and a tier. */
    LocalDate tierDate() {
        return underlying == null ? expiry : underlying.expiry;
    }

    /**
     * Returns the stated expiry, or else the end of the period or the underlying future's expiry, whichever is earlier.
     * The result is never before the file's business day.
     */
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
