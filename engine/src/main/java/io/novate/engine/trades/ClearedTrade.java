package io.novate.engine.trades;

import io.novate.engine.accounts.Account;
import io.novate.engine.products.Series;

/** A trade as it was novated, for the commands and reports that look back at one. */
public record ClearedTrade(int date, String id, Series series, long qty, long price, Party buyer, Party seller) {

    /**
     * One side of it.
     *
     * @param closes whether it was marked as closing
     * @param opened how many of its contracts opened a position, if the account was kept gross
     */
    public record Party(Account account, boolean closes, long opened) {}

    /** At today's exchange rate. */
    public long value() {
        return Math.multiplyExact(qty, series.product().value(price, series.sizeOn(date)));
    }
}
