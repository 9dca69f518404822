package io.novate.engine.handlers.history;

import io.novate.engine.accounts.Account;
import io.novate.engine.amendments.Part;
import io.novate.engine.amendments.TradeHistory;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Booking;
import io.novate.engine.products.Series;
import io.novate.engine.trades.ClearedTrade;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What some trades of one series and day have become, and what cash they have brought. It is the difference between two
 * replays of the series, one with the trades and one without.
 */
public final class TradeEffects {
    private final Series series;
    private final Replay with;
    private final Replay without;

    /**
     * What one account would have without the trades.
     *
     * @param dealt the bookings that take the trades out of the open day's cash
     * @param cash the closed days' cash that the account would have had, less what it had
     */
    public record Correction(Account account, long longs, long shorts, List<Booking> dealt, long cash) {}

    /** A part of another trade that would have had a different average price, or opened a different number of contracts. */
    public record Restatement(int tradeDate, String trade, int part, long opened, long price) {}

    /** How many more contracts an account would have offset on a day. */
    public record OffsetChange(Account account, int date, long qty) {}

    /** Rejects the command if the trades cannot be undone exactly. */
    public TradeEffects(Market market, List<TradeHistory> trades) {
        ClearedTrade first = trades.get(0).trade();
        series = first.series();
        if (!series.isOption() && series.product().isPhysical() && series.expiresBy(market.days.lastClosed())) {
            throw Obstacles.notSettledInCash(series);
        }
        Timeline timeline = new Timeline(
                market,
                series,
                first.date(),
                trades.stream()
                        .flatMap(history -> history.parts().stream())
                        .map(Part::account)
                        .toList());
        with = new Replay(timeline, Set.of(), true);
        without = new Replay(
                timeline,
                trades.stream()
                        .map(history ->
                                new Replay.TradeId(first.date(), history.trade().id()))
                        .collect(Collectors.toSet()),
                true);
        CommandRejectedException obstacle = without.obstacle();
        if (obstacle != null) {
            throw obstacle;
        }
        List.copyOf(without.books()).forEach(book -> with.book(book.account));
        for (Book book : with.books()) {
            Book present = timeline.presentBook(book.account);
            if (book.longs != present.longs || book.shorts != present.shorts) {
                throw Obstacles.untraceable(book.account);
            }
        }
    }

    /** Returns the accounts that the trades have made a difference to, by account number. */
    public List<Correction> corrections() {
        List<Correction> corrections = new ArrayList<>();
        for (Book was : with.books()) {
            Book book = without.book(was.account);
            List<Booking> dealt = new ArrayList<>();
            difference(book.dealt, was.dealt)
                    .forEach((price, qty) -> dealt.add(price.booking(was.account, series, qty)));
            if (book.longs != was.longs || book.shorts != was.shorts || book.cash != was.cash || !dealt.isEmpty()) {
                corrections.add(new Correction(
                        was.account, book.longs, book.shorts, dealt, Math.subtractExact(book.cash, was.cash)));
            }
        }
        return corrections;
    }

    public List<Restatement> restatements() {
        return without.parts.entrySet().stream()
                .filter(part -> !part.getValue().equals(with.parts.get(part.getKey())))
                .map(part -> new Restatement(
                        part.getKey().trade().date(),
                        part.getKey().trade().id(),
                        part.getKey().part(),
                        part.getValue().opened(),
                        part.getValue().price()))
                .toList();
    }

    public List<OffsetChange> offsetChanges() {
        return difference(without.offsets, with.offsets).entrySet().stream()
                .map(day ->
                        new OffsetChange(day.getKey().account(), day.getKey().date(), day.getValue()))
                .toList();
    }

    private static <K> Map<K, Long> difference(Map<K, Long> after, Map<K, Long> before) {
        Map<K, Long> difference = new LinkedHashMap<>(after);
        before.forEach((key, qty) -> difference.merge(key, -qty, Math::addExact));
        difference.values().removeIf(qty -> qty == 0);
        return difference;
    }
}
