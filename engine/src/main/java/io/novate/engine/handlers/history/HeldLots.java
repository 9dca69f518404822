package io.novate.engine.handlers.history;

import io.novate.engine.accounts.Account;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Booking;
import io.novate.engine.products.Series;
import java.util.List;
import java.util.Set;

/** Finds the prices at which a futures position is held, so that a move can take the day's variation with it. */
public final class HeldLots {
    private HeldLots() {}

    /** Returns the oldest {@code qty} of an account's longs or, if it is negative, of its shorts, by price. */
    public static List<Booking> oldest(Market market, Account account, Series series, long qty) {
        Timeline timeline = new Timeline(market, series, market.days.today(), List.of(account));
        Book replayed = new Replay(timeline, Set.of(), false).book(account);
        return replayed
                .oldest(
                        qty,
                        Math.abs(qty),
                        timeline.presentBook(account).held(qty),
                        series.lastClose().isKnown())
                .stream()
                .map(lot -> lot.price().booking(account, series, Long.signum(qty) * lot.qty()))
                .toList();
    }
}
