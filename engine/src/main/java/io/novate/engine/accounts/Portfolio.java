package io.novate.engine.accounts;

import io.novate.engine.products.Currency;
import org.jspecify.annotations.Nullable;

/** One account's business in one currency. */
public record Portfolio(Account account, Currency currency) implements Comparable<Portfolio> {
    /** The portfolio that an account is margined in. */
    public static Portfolio margining(Account account, Currency currency) {
        return new Portfolio(account.host(), currency);
    }

    @Override
    public int compareTo(Portfolio other) {
        int byAccount = Integer.compare(account.number(), other.account.number());
        return byAccount != 0 ? byAccount : Integer.compare(currency.number(), other.currency.number());
    }

    /** Hashes the account and currency numbers, which is much cheaper than hashing their names. */
    @Override
    public int hashCode() {
        return account.number() ^ (currency.number() << 24);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Portfolio portfolio && compareTo(portfolio) == 0;
    }
}
