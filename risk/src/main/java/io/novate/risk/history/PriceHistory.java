package io.novate.risk.history;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** One price a day, oldest first. A day without a price is left out, so a change may span it. */
public final class PriceHistory {
    private final String name;
    private final NavigableMap<LocalDate, Double> byDate;
    private final List<LocalDate> dates;
    private final double[] prices;

    /** The name says where the prices came from, for notes and messages. */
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

    /** As it stood at that day's close. */
    public PriceHistory upTo(LocalDate last) {
        return new PriceHistory(name, byDate.headMap(last, true));
    }

    /** Only the days that the other has too, so that the two histories' changes span the same time. */
    public PriceHistory onDaysOf(PriceHistory other) {
        Map<LocalDate, Double> common = new TreeMap<>(byDate);
        common.keySet().retainAll(other.byDate.keySet());
        return new PriceHistory(name, common);
    }

    /** The spread, on the days that both have. */
    public PriceHistory less(PriceHistory other) {
        Map<LocalDate, Double> spread = new TreeMap<>(onDaysOf(other).byDate);
        spread.replaceAll((date, price) -> price - requireNonNull(other.byDate.get(date)));
        return new PriceHistory(name + " less " + other.name, spread);
    }

    /** Whether a price from one day to another, both included, is zero or negative. */
    public boolean reachesZero(int from, int to) {
        return Arrays.stream(prices, Math.max(0, from), to + 1).anyMatch(price -> price <= 0);
    }

    /** Element i is the change from day i to the next. */
    public double[] differences() {
        return IntStream.range(1, size())
                .mapToDouble(day -> prices[day] - prices[day - 1])
                .toArray();
    }

    /** The same as log returns, with NaN where either price is not above zero. */
    public double[] logReturns() {
        return IntStream.range(1, size())
                .mapToDouble(day -> reachesZero(day - 1, day) ? Double.NaN : Math.log(prices[day] / prices[day - 1]))
                .toArray();
    }
}
