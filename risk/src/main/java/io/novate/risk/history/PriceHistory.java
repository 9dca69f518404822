package io.novate.risk.history;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Daily prices, oldest first. Days without a price are left out, so one change may span several days. */
public final class PriceHistory {
    private final String name;
    private final NavigableMap<LocalDate, Double> byDate;
    private final List<LocalDate> dates;
    private final double[] prices;

    /** Creates a history. The name says where the prices came from, and appears in comments and messages. */
    public PriceHistory(String name, Map<LocalDate, Double> byDate) {
        this.name = name;
        this.byDate = new TreeMap<>(byDate);
        this.dates = List.copyOf(this.byDate.keySet());
        this.prices =
                this.byDate.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    public String name() {
        return name;
    }

    public int size() {
        return prices.length;
    }

    public LocalDate date(int day) {
        return dates.get(day);
    }

    public double price(int day) {
        return prices[day];
    }

    public LocalDate lastDate() {
        return date(size() - 1);
    }

    public double lastPrice() {
        return price(size() - 1);
    }

    /** Returns the prices up to and including the given day. */
    public PriceHistory upTo(LocalDate last) {
        return new PriceHistory(name, byDate.headMap(last, true));
    }

    /** Returns the prices on the days that both histories have, so that their changes span the same periods. */
    public PriceHistory onDaysOf(PriceHistory other) {
        Map<LocalDate, Double> common = new TreeMap<>(byDate);
        common.keySet().retainAll(other.byDate.keySet());
        return new PriceHistory(name, common);
    }

    /** Returns this history's prices minus the other's, on the days that both have. */
    public PriceHistory minus(PriceHistory other) {
        Map<LocalDate, Double> spread = new TreeMap<>(onDaysOf(other).byDate);
        spread.replaceAll((date, price) -> price - requireNonNull(other.byDate.get(date)));
        return new PriceHistory(name + " less " + other.name, spread);
    }

    /** Returns whether any price between the two days, inclusive, is zero or negative. */
    public boolean reachesZero(int from, int to) {
        return Arrays.stream(prices, Math.max(0, from), to + 1).anyMatch(price -> price <= 0);
    }

    /** Returns the daily price differences. Element i is the change from day i to day i + 1. */
    public double[] differences() {
        return IntStream.range(1, size())
                .mapToDouble(day -> prices[day] - prices[day - 1])
                .toArray();
    }

    /** Returns the daily log returns. Element i is from day i to day i + 1, or NaN unless both prices are positive. */
    public double[] logReturns() {
        return IntStream.range(1, size())
                .mapToDouble(day -> reachesZero(day - 1, day) ? Double.NaN : Math.log(prices[day] / prices[day - 1]))
                .toArray();
    }
}
