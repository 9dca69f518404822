package io.novate.simulator.model;

import java.math.BigDecimal;

/** An active part of one side of a trade. A change replaces it by new parts. */
final class Part {
    Trade trade;
    final Account account;
    /** The contracts, which are negative for a sale. */
    final long qty;

    final BigDecimal price;
    final boolean markedClose;
    long number;
    /** How many opposite contracts the part closed when it was booked. */
    long closed;

    Part(Trade trade, Account account, long qty, BigDecimal price, boolean markedClose) {
        this.trade = trade;
        this.account = account;
        this.qty = qty;
        this.price = price;
        this.markedClose = markedClose;
    }

    Lot lot() {
        return new Lot(qty, price, trade.date, this);
    }
}
