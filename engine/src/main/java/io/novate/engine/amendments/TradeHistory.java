package io.novate.engine.amendments;

import io.novate.codecs.sbe.Reason;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.positions.Booking;
import io.novate.engine.trades.ClearedTrade;
import java.util.List;
import java.util.stream.Stream;

/**
 * A trade with every part that it has had. It is immutable.
 *
 * @param reportedBuyer the buyer's account as the exchange named it, which differs from part 1's account only if the
 *     purchase went into suspense
 * @param changedOn the business day of its last change
 */
public record TradeHistory(
        ClearedTrade trade, String reportedBuyer, String reportedSeller, int changedOn, List<Part> parts) {

    static TradeHistory untouched(ClearedTrade trade) {
        return new TradeHistory(
                trade,
                trade.buyer().account().id().text(),
                trade.seller().account().id().text(),
                trade.date(),
                List.of(Part.first(1, trade, trade.buyer()), Part.first(2, trade, trade.seller())));
    }

    public TradeHistory with(int today, List<Part> changed) {
        return new TradeHistory(
                trade, reportedBuyer, reportedSeller, Math.max(today, trade.date()), List.copyOf(changed));
    }

    public Stream<Part> active() {
        return parts.stream().filter(Part::isActive);
    }

    public Part part(int number) {
        return parts.stream()
                .filter(part -> part.number() == number)
                .findFirst()
                .orElseThrow();
    }

    public boolean isCancelled() {
        return active().findAny().isEmpty();
    }

    public void checkStands() {
        if (isCancelled()) {
            throw new CommandRejectedException(Reason.TRADE_CANCELLED, "trade " + trade.id() + " has been cancelled");
        }
    }

    /** Returns a booking of some of a part's contracts into an account. A negative quantity reverses them. */
    public Booking booking(Part part, Account account, long qty, long price, long paid, long charged) {
        return new Booking(
                account,
                trade.series(),
                part.signed(qty),
                price,
                trade.series().sizeOn(trade.date()),
                paid,
                charged,
                trade.date());
    }
}
