package io.novate.engine.handlers.history;

import io.novate.engine.accounts.Account;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.positions.Booking;
import io.novate.engine.products.Series;

/**
 * The price at which some contracts were dealt on the day that is being replayed.
 *
 * @param paid what was really paid, which differs from the price only after averaging
 * @param pricedOn the day on which the price was agreed, which decides the contract size
 */
record LotPrice(long price, long paid, int pricedOn) {
    /** The price at which positions were brought forward. An option moves at it without any cash. */
    static final LotPrice CARRIED = new LotPrice(0, 0, BusinessDays.NONE);

    static LotPrice of(long price, int pricedOn) {
        return new LotPrice(price, price, pricedOn);
    }

    Booking booking(Account account, Series series, long qty) {
        return equals(CARRIED)
                ? Booking.atLastClose(account, series, qty)
                : new Booking(account, series, qty, price, series.sizeOn(pricedOn), paid, 0, pricedOn);
    }
}
