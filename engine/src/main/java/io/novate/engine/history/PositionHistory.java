package io.novate.engine.history;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Accounts;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Listings;
import io.novate.engine.products.Series;
import io.novate.engine.rulebook.Rulebook;
import io.novate.engine.trades.TradeLog;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The {@link Step}s of the retention window. Together with the trade log, they tell what each trade has become and
 * what cash it has brought. A trade itself adds nothing here. Rules version 1 keeps no history.
 */
public final class PositionHistory {
    /** The key of the steps that concern every series. */
    private static final int EVERY_SERIES = -1;

    private final SortedMap<Integer, List<Entry>> entries = new TreeMap<>();
    /** For each series that has had a price today, how many trades the day had had by then. */
    private final SortedMap<Integer, Integer> pricedAfter = new TreeMap<>();

    private long lastNumber;

    /** The last day that was cleared without a history. */
    private int startsAfter = BusinessDays.NONE;

    private final Rulebook rulebook;
    private final BusinessDays days;
    private final Listings listings;
    private final TradeLog trades;
    private final StepCodec codec;

    /** A step, its number among all steps, and its place among its day's trades. */
    public record Entry(long number, int date, int tradesBefore, Step step) {}

    public PositionHistory(
            Rulebook rulebook, BusinessDays days, Accounts accounts, Listings listings, TradeLog trades) {
        this.rulebook = rulebook;
        this.days = days;
        this.listings = listings;
        this.trades = trades;
        codec = new StepCodec(accounts.accounts(), listings.products());
    }

    public void add(Series series, Step step) {
        add(series.number(), step);
    }

    public void addForEverySeries(Step step) {
        add(EVERY_SERIES, step);
    }

    private void add(int key, Step step) {
        if (rulebook.version() != RulesVersion.V1) {
            entries.computeIfAbsent(key, none -> new ArrayList<>())
                    .add(new Entry(++lastNumber, days.current(), trades.countToday(), step));
        }
    }

    public void onPositionChanged(Account account, Series series, long longs, long shorts) {
        add(series, new Step.Changed(account, longs, shorts));
    }

    public void onPriced(Series series) {
        if (rulebook.version() != RulesVersion.V1) {
            pricedAfter.put(series.number(), trades.countToday());
        }
    }

    /** How many of the open day's trades came before a series' latest price. */
    public int tradesBeforePrice(Series series) {
        return pricedAfter.getOrDefault(series.number(), 0);
    }

    /** The number of the latest step, which rises whenever a command other than a trade changes a position. */
    public long lastNumber() {
        return lastNumber;
    }

    /** Whether a series can be replayed from the start of a day. */
    public boolean covers(int date) {
        return date > Math.max(startsAfter, days.lastForgotten());
    }

    /** Whether a series has a trade that can still be cancelled. Other series need no history of closed days. */
    public boolean isNeededFor(Series series) {
        return covers(series.lastTraded());
    }

    /** Returns the steps that concern a series, from the start of a day, oldest first. */
    public List<Entry> since(Series series, int date) {
        return Stream.of(series.number(), EVERY_SERIES)
                .flatMap(key -> entries.getOrDefault(key, List.of()).stream())
                .filter(entry -> entry.date >= date)
                .sorted(Comparator.comparingLong(Entry::number))
                .toList();
    }

    /** How many of the open day's trades were cancelled before it opened. */
    public int countNeverBookedToday() {
        return (int) entries.values().stream()
                .flatMap(List::stream)
                .filter(entry -> entry.date == days.today() && entry.step instanceof Step.NeverBooked)
                .count();
    }

    public void onRulesUpgraded() {
        startsAfter = days.lastClosed();
    }

    /** After a close, drops the steps that no cancellation can need any more. */
    public void forgetOld() {
        pricedAfter.clear();
        entries.keySet()
                .removeIf(key ->
                        key != EVERY_SERIES && !isNeededFor(listings.series().get(key)));
        entries.values().forEach(steps -> steps.removeIf(entry -> !covers(entry.date)));
        entries.values().removeIf(List::isEmpty);
    }

    public void write(StateWriter out) {
        out.number(lastNumber).number(startsAfter);
        out.each(pricedAfter.entrySet(), series -> out.number(series.getKey()).number(series.getValue()));
        out.each(
                entries.entrySet(),
                series -> out.number(series.getKey())
                        .each(
                                series.getValue(),
                                entry -> codec.write(
                                        out.number(entry.number)
                                                .number(entry.date)
                                                .number(entry.tradesBefore),
                                        entry.step)));
    }

    public void read(StateReader in) {
        lastNumber = in.number();
        startsAfter = in.smallNumber();
        in.each(() -> pricedAfter.put(in.smallNumber(), in.smallNumber()));
        in.each(() -> entries.put(
                in.smallNumber(),
                new ArrayList<>(
                        in.list(() -> new Entry(in.number(), in.smallNumber(), in.smallNumber(), codec.read(in))))));
    }
}
