package io.novate.engine.margin;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A portfolio's additional margin, in minor units. It is immutable.
 *
 * @param assessed the charges that the engine computes, by kind
 * @param imposed the charges that an operator has imposed, by id
 * @param stale whether a charge rests on a price that a close needed and did not get
 */
public record Charges(SortedMap<Kind, Long> assessed, SortedMap<String, Long> imposed, boolean stale) {
    static final Charges NONE = new Charges(Collections.emptySortedMap(), Collections.emptySortedMap(), false);

    /** The kinds of additional margin that the engine computes. */
    public enum Kind {
        SUPER,
        CONCENTRATION,
        SETTLEMENT,
        UNCOVERED_RISK,
        DELIVERY_DEPOSIT
    }

    public long of(Kind kind) {
        return assessed.getOrDefault(kind, 0L);
    }

    public Charges with(Kind kind, long amount) {
        SortedMap<Kind, Long> changed = new TreeMap<>(assessed);
        changed.compute(kind, (key, old) -> amount == 0 ? null : amount);
        return new Charges(changed, imposed, stale);
    }

    public long imposedTotal() {
        return imposed.values().stream().reduce(0L, Math::addExact);
    }

    public long total() {
        return assessed.values().stream().reduce(imposedTotal(), Math::addExact);
    }
}
