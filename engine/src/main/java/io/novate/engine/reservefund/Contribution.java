package io.novate.engine.reservefund;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.collateral.Asset;
import io.novate.engine.days.BusinessDays;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One member's place in the reserve fund. It is replaced, never changed.
 *
 * @param lodged units of each asset other than the fund's own currency
 * @param demands those that are not met yet, lowest first
 */
public record Contribution(long variable, long cash, SortedMap<String, Long> lodged, List<Demand> demands) {
    public static final Contribution NONE = new Contribution(0, 0, Collections.emptySortedMap(), List.of());

    /** The contribution must be worth so much by a date. A later demand never puts an earlier one off. */
    public record Demand(long level, int due, boolean overdue) {}

    /** Given no asset, the units are cash. */
    public Contribution plus(@Nullable Asset asset, long units) {
        if (asset == null) {
            return new Contribution(variable, Math.addExact(cash, units), lodged, demands);
        }
        SortedMap<String, Long> changed = new TreeMap<>(lodged);
        changed.merge(asset.id(), units, Math::addExact);
        changed.remove(asset.id(), 0L);
        return new Contribution(variable, cash, changed, demands);
    }

    public long units(@Nullable Asset asset) {
        return asset == null ? cash : lodged.getOrDefault(asset.id(), 0L);
    }

    public Contribution withVariable(long amount) {
        return new Contribution(amount, cash, lodged, demands);
    }

    /** Drops the demands that are met or no longer needed and, given a date, demands the rest. */
    Contribution reviewed(long required, long value, int due) {
        List<Demand> open = new ArrayList<>();
        long reached = value;
        for (Demand demand : demands) {
            if (Math.min(demand.level, required) > reached) {
                reached = Math.min(demand.level, required);
                open.add(new Demand(reached, demand.due, demand.overdue));
            }
        }
        if (required > reached && due != BusinessDays.NONE) {
            open.add(new Demand(required, due, false));
        }
        return new Contribution(variable, cash, lodged, open);
    }

    /** What a default has taken is a new demand, so the old ones ask for no more than they did. */
    Contribution drawn(long amount) {
        return new Contribution(
                variable,
                cash - amount,
                lodged,
                demands.stream()
                        .map(demand -> new Demand(demand.level - amount, demand.due, demand.overdue))
                        .toList());
    }

    public Contribution dueBy(int date) {
        return new Contribution(
                variable,
                cash,
                lodged,
                demands.stream()
                        .map(demand -> new Demand(demand.level, Math.min(demand.due, date), demand.overdue))
                        .toList());
    }

    Contribution overdueIf(IntPredicate hasPassed) {
        return new Contribution(
                variable,
                cash,
                lodged,
                demands.stream()
                        .map(demand ->
                                new Demand(demand.level, demand.due, demand.overdue || hasPassed.test(demand.due)))
                        .toList());
    }

    public OptionalInt due() {
        return demands.stream().mapToInt(Demand::due).min();
    }

    void write(StateWriter out) {
        out.number(variable)
                .number(cash)
                .each(lodged.entrySet(), held -> out.text(held.getKey()).number(held.getValue()));
        out.each(demands, demand -> out.number(demand.level).number(demand.due).flag(demand.overdue));
    }

    static Contribution read(StateReader in) {
        Contribution read = new Contribution(in.number(), in.number(), new TreeMap<>(), new ArrayList<>());
        in.each(() -> read.lodged.put(in.text(), in.number()));
        in.each(() -> read.demands.add(new Demand(in.number(), in.smallNumber(), in.flag())));
        return read;
    }
}
