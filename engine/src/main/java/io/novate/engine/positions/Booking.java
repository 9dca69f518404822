package io.novate.engine.positions;

import io.novate.engine.accounts.Account;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Quote;
import io.novate.engine.products.Series;

/**
 * An adjustment that treats an account as having bought contracts today, or sold them if the quantity is negative,
 * apart from the trades that the exchange reported. Corrections are made of bookings, so the trade log never changes.
 *
 * @param size the contract size when the price was agreed
 * @param tradePrice what was really paid, which differs from the price only after averaging
 * @param charged the number of contracts for which the account is charged fees, or refunded them if negative
 * @param pricedOn the day on which the price was agreed, or {@link BusinessDays#NONE} for the last close's price
 */
public record Booking(
        Account account, Series series, long qty, long price, long size, long tradePrice, long charged, int pricedOn) {

    /** Creates a booking with no fee, at a price that was agreed on a day. */
    public static Booking of(Account account, Series series, long qty, long price, int pricedOn) {
        return new Booking(account, series, qty, price, series.sizeOn(pricedOn), price, 0, pricedOn);
    }

    /** Creates a booking with no fee, at the price at which positions were brought forward. */
    public static Booking atLastClose(Account account, Series series, long qty) {
        long price = series.lastClose().price();
        return new Booking(account, series, qty, price, series.terms().size(), price, 0, BusinessDays.NONE);
    }

    /** Returns a booking at the price of a closed day, which a corporate action does not change. */
    static Booking atClose(Account account, Series series, long qty, Quote close, long size) {
        return new Booking(account, series, qty, close.price(), size, close.price(), 0, close.date());
    }

    /** Returns a booking at the same price, for another account and quantity. */
    public Booking to(Account other, long contracts) {
        return new Booking(other, series, contracts, price, size, tradePrice, charged, pricedOn);
    }

    public Booking withoutFee(long contracts) {
        return new Booking(account, series, contracts, price, size, tradePrice, 0, pricedOn);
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
