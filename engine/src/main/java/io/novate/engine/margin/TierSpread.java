package io.novate.engine.margin;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import java.util.ArrayList;
import java.util.List;

/**
 * An inter-month spread between the tiers on side A and those on side B, with a ratio of delta for each. A butterfly,
 * for example, is one delta from tier 1 and one from tier 3, against two from tier 2.
 */
public record TierSpread(long priority, List<Leg> legs, long rate) {
    /** A tier, the delta that it gives to each spread, and whether it is on side B. */
    public record Leg(int tier, long ratio, boolean sideB) {
        /** Returns the index of the leg's delta pool. Each tier has two: its long months, then its short months. */
        private int pool(boolean sideAShort) {
            return 2 * tier + (sideB == sideAShort ? 0 : 1);
        }
    }

    /**
     * Forms as many spreads as the pools allow, removes their delta from the pools, and returns their number.
     *
     * @param sideAShort whether side A is short and side B long, instead of the opposite
     */
    long form(long[] pools, boolean sideAShort) {
        long spreads = Long.MAX_VALUE;
        for (int i = 0; i < legs.size() && spreads > 0; i++) {
            spreads = Math.min(spreads, allowedBy(legs.get(i), pools, sideAShort));
        }
        for (int i = 0; i < legs.size() && spreads > 0; i++) {
            Leg leg = legs.get(i);
            int pool = leg.pool(sideAShort);
            // The leg that set the limit is used up exactly, whatever the rounding of the count.
            boolean limiting = allowedBy(leg, pools, sideAShort) == spreads;
            pools[pool] = limiting ? 0 : Math.max(0, pools[pool] - Exact.times(spreads, leg.ratio));
        }
        return spreads;
    }

    private static long allowedBy(Leg leg, long[] pools, boolean sideAShort) {
        return Exact.multiplyDivide(pools[leg.pool(sideAShort)], Fixed.ONE, leg.ratio);
    }

    void write(StateWriter out) {
        out.number(priority)
                .number(rate)
                .each(legs, leg -> out.number(leg.tier).number(leg.ratio).flag(leg.sideB));
    }

    static TierSpread read(StateReader in) {
        long priority = in.number();
        long rate = in.number();
        List<Leg> legs = new ArrayList<>();
        in.each(() -> legs.add(new Leg(in.smallNumber(), in.number(), in.flag())));
        return new TierSpread(priority, List.copyOf(legs), rate);
    }
}
