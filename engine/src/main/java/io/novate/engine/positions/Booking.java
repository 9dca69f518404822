package io.novate.engine.positions;

import io.novate.engine.accounts.Account;
import io.novate.engine.products.Series;

/**
 * Contracts that an account is treated as having bought today, or sold if the quantity is negative, other than by one
 * of the day's trades as the exchange reported it. Corrections are made of these, so history itself never changes.
 *
 * @param size the contract's size when the price was made
 * @param tradePrice what was really paid, which differs from the price only after averaging
 * @param charged how many contracts' fees come with it, or leave with it if negative
 */
public record Booking(Account account, Series series, long qty, long price, long size, long tradePrice, long charged) {

    /** At today's size, with no fee. */
    public static Booking of(Account account, Series series, long qty, long price) {
        return new Booking(account, series, qty, price, series.terms().size(), price, 0);
    }

    public long value() {
        return valueAt(price);
    }

    /** What averaging owes the account, or is owed by it. */
    public long residue() {
        return price == tradePrice ? 0 : Math.subtractExact(value(), valueAt(tradePrice));
    }

    /** The most that it can add to any sum of the day's cash. */
    public long turnover() {
        return Math.addExact(Math.absExact(value()), Math.absExact(residue()));
    }

    private long valueAt(long at) {
        return Math.multiplyExact(qty, series.product().value(at, size));
    }
}
