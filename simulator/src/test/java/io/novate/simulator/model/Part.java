package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;

/** An active part of one side of a trade. A change replaces it by new parts. */
final class Part {
    /** The contracts, which are negative for a sale. */
    final long qty;

    final BigDecimal price;
    final boolean markedClose;
    /** The account from which each member last gave this part up, by member. */
    final Map<String, Account> givenUpFrom = new HashMap<>();

    Trade trade;
    Account account;
    long number;
    LocalDate changedOn;
    /** How many opposite contracts the part closed when it was booked. */
    long closed;
    /** The part that was booked in the account. Dividing a part books nothing, so its pieces share this. */
    Part booking = this;
    /** Whether the next close charges the part's fee. */
    boolean feeIsDue;
    /** The daily account from which a close has swept the part into the sink, or null. */
    Account sweptFrom;
    /** The APT account in which the part waits to be averaged, or null. */
    Account apt;

    Part(Trade trade, Account account, long qty, BigDecimal price, boolean markedClose) {
        this.trade = trade;
        this.account = account;
        this.qty = qty;
        this.price = price;
        this.markedClose = markedClose;
    }

    long contracts() {
        return Math.abs(qty);
    }

    Lot lot() {
        return new Lot(qty, price, trade.date, booking);
    }

    /** Returns the contracts that follow the first {@code skipped}. Those that opened a position come first. */
    Part piece(long skipped, long contracts) {
        Part piece = inherit(new Part(trade, account, Long.signum(qty) * contracts, price, markedClose));
        piece.booking = booking;
        piece.sweptFrom = sweptFrom;
        piece.closed = contracts - Math.min(contracts, Math.max(0, contracts() - closed - skipped));
        return piece;
    }

    Part whole() {
        return piece(0, contracts());
    }

    /** Returns the same contracts on other terms. The new part has yet to be booked. */
    Part changed(Account newAccount, BigDecimal newPrice, boolean close) {
        return inherit(new Part(trade, newAccount, qty, newPrice, close));
    }

    private Part inherit(Part child) {
        child.feeIsDue = feeIsDue;
        child.changedOn = changedOn;
        child.givenUpFrom.putAll(givenUpFrom);
        return child;
    }
}
