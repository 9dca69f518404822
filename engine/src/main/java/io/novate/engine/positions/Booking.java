package io.novate.engine.positions;

import io.novate.engine.accounts.Account;
import io.novate.engine.products.Series;

/**
 * An adjustment that treats an account as having bought contracts today, or sold them if the quantity is negative,
 * apart from the trades that the exchange reported. Corrections are made of bookings, so the trade log never changes.
 *
 * @param size the contract size when the price was agreed
 * @param tradePrice what was really paid, which differs from the price only after averaging
 * @param charged the number of contracts for which the account is charged fees, or refunded them if negative
 */
public record Booking(Account account, Series series, long qty, long price, long size, long tradePrice, long charged) {

    /** Creates a booking at the series' current contract size, with no fee. */
    public static Booking of(Account account, Series series, long qty, long price) {
        return new Booking(account, series, qty, price, series.terms().size(), price, 0);
    }

    public long value() {
        return valueAt(price);
    }

    /** The value at the averaged price less the value at the trade price, which the close pays to the account. */
    public long residue() {
        return price == tradePrice ? 0 : Math.subtractExact(value(), valueAt(tradePrice));
    }

    /** The most that this booking can add to any sum of the day's cash, for overflow checks. */
    public long turnover() {
        return Math.addExact(Math.absExact(value()), Math.absExact(residue()));
    }

    private long valueAt(long at) {
        return Math.multiplyExact(qty, series.product().value(at, size));
    }
}
