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
 * One member's contribution to the reserve fund. It is immutable.
 *
 * @param lodged units of each asset other than the fund's own currency
 * @param demands the demands that have not been met, lowest level first
 * @param variable the variable contribution that is required, on top of the initial one
 */
public record Contribution(long variable, long cash, SortedMap<String, Long> lodged, List<Demand> demands) {
    public static final Contribution NONE = new Contribution(0, 0, Collections.emptySortedMap(), List.of());

    /**
     * A demand that the contribution be worth {@code level} by a date. A later demand never postpones an earlier one.
     */
    public record Demand(long level, int due, boolean overdue) {}

    /** Returns a copy with more units of an asset. A null asset means cash in the fund's currency. */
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

    /**
     * Returns a copy without the demands that are met or no longer needed. If a due date is given, any part of the
     * required amount that is neither paid nor already demanded becomes a new demand.
     */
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

    /**
     * Returns a copy after a default has used some of the cash. Existing demands are lowered by the same amount, so
     * that they ask for no more than before. Replenishment is a separate demand.
     */
    Contribution drawn(long amount) {
        return new Contribution(
                variable,
                cash - amount,
                lodged,
                demands.stream()
                        .map(demand -> new Demand(demand.level - amount, demand.due, demand.overdue))
                        .toList());
    }

    /** Returns a copy in which every demand is due no later than a date. */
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
