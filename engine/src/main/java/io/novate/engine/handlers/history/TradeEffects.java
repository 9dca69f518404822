package io.novate.engine.handlers.history;

import static java.util.Objects.requireNonNull;

import io.novate.engine.accounts.Account;
import io.novate.engine.amendments.Part;
import io.novate.engine.amendments.TradeHistory;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.history.Bookkeeping;
import io.novate.engine.history.Step;
import io.novate.engine.market.Market;
import io.novate.engine.options.ExerciseNotices.Notice;
import io.novate.engine.positions.Booking;
import io.novate.engine.products.Series;
import io.novate.engine.trades.ClearedTrade;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What some trades of one series and day have become, and what cash they have brought. It is the difference between two
 * replays of the series, one with the trades and one without.
 */
public final class TradeEffects {
    private final Series series;
    private final List<TradeHistory> trades;
    private final Replay with;
    private final Replay without;

    /**
     * What one account would have without the trades.
     *
     * @param dealt the bookings that take the trades out of the open day's cash
     * @param cash the closed days' cash that the account would have had, less what it had
     */
    public record Correction(Account account, long longs, long shorts, List<Booking> dealt, long cash) {}

    /** How many more contracts an account would have offset on a day. */
    public record OffsetChange(Account account, int date, long qty) {}

    /** Rejects the command if the trades cannot be undone exactly. */
    public TradeEffects(Market market, List<TradeHistory> trades) {
        ClearedTrade first = trades.get(0).trade();
        series = first.series();
        this.trades = trades;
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
            if (book.longs != present.longs
                    || book.shorts != present.shorts
                    || !book.notices.all().equals(market.notices.of(book.account, series))) {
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

    public List<Step.Restated> restatements() {
        return without.parts.entrySet().stream()
                .filter(part -> !part.getValue().equals(with.parts.get(part.getKey())))
                .map(part -> new Step.Restated(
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

    /** Returns the exercise requests and denials that an account would have without the trades. */
    public List<Notice> notices(Account account) {
        return without.book(account).notices.all();
    }

    /** The accounts that were replayed, by account number. */
    public List<Account> accounts() {
        return with.books().stream().map(book -> book.account).toList();
    }

    /** Returns the step that lets later replays allow for this cancellation. */
    public Step.Reversed reversal() {
        List<Step.Opening> openings = new ArrayList<>();
        without.openings.forEach((date, books) -> {
            for (Account account : accounts()) {
                Book flat = new Book(account, Bookkeeping.of(account.terms()), 0, 0);
                Book book = books.getOrDefault(account, flat);
                Book was = requireNonNull(with.openings.get(date)).getOrDefault(account, flat);
                List<Notice> denials = book.notices.all();
                if (book.longs != was.longs || book.shorts != was.shorts || !denials.equals(was.notices.all())) {
                    openings.add(new Step.Opening(
                            date,
                            new Step.Changed(account, book.longs - was.longs, book.shorts - was.shorts),
                            denials));
                }
            }
        });
        List<Account> involved = Stream.of(
                        trades.stream()
                                .flatMap(history -> history.parts().stream())
                                .map(Part::account),
                        corrections().stream().map(Correction::account),
                        openings.stream().map(opening -> opening.change().account()))
                .flatMap(Function.identity())
                .distinct()
                .toList();
        return new Step.Reversed(
                trades.get(0).trade().date(),
                trades.stream().map(history -> history.trade().id()).toList(),
                involved,
                openings,
                restatements());
    }

    private static <K> Map<K, Long> difference(Map<K, Long> after, Map<K, Long> before) {
        Map<K, Long> difference = new LinkedHashMap<>(after);
        before.forEach((key, qty) -> difference.merge(key, -qty, Math::addExact));
        difference.values().removeIf(qty -> qty == 0);
        return difference;
    }
}
