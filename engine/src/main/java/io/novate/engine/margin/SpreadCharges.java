package io.novate.engine.margin;

import io.novate.engine.base.Branchless;
import io.novate.engine.base.Exact;
import io.novate.engine.base.WideSum;
import org.jspecify.annotations.Nullable;

/** The inter-month and spot-month charges of an exposure (TCH 502.01(2) and (3)). It keeps only scratch space. */
public final class SpreadCharges {
    private final long[] pools = new long[2 * MarginClasses.MAX_TIER + 2];
    private final WideSum sum = new WideSum();
    private long spot;

    /** The two charges together. */
    long of(long[] cells, int exposure, ContractRisk risk) {
        if (risk.flatSpreadRate >= 0 && cells[exposure + Exposure.SPOT_DELTA] == 0) {
            int pool = exposure + Exposure.POOLS;
            return Exact.times(Branchless.min(cells[pool], cells[pool + 1]), risk.flatSpreadRate);
        }
        return interMonth(cells, exposure, risk.rules, null) + spot;
    }

    /**
     * The scan takes a long month and a short month to cancel, and this charges for that. Tiered spreads form in order
     * of priority, and what they leave pairs off at the flat rate. The spot charge is left in {@link #spot()}.
     */
    public long interMonth(long[] cells, int exposure, ClassRules rules, @Nullable MarginTraceListener trace) {
        System.arraycopy(cells, exposure + Exposure.POOLS, pools, 0, rules.pools());
        sum.clear();
        for (int i = 0; i < rules.spreads().size(); i++) {
            TierSpread spread = rules.spreads().get(i);
            charge(spread, spread.form(pools, false) + spread.form(pools, true), spread.rate(), trace);
        }
        long longs = 0;
        long shorts = 0;
        for (int pool = 0; pool < rules.pools(); pool += 2) {
            longs += pools[pool];
            shorts += pools[pool + 1];
        }
        long flat = Math.min(longs, shorts);
        charge(null, flat, rules.rates().interMonth(), trace);
        long interMonth = sum.rounded();
        chargeSpot(cells, exposure, rules, flat, trace);
        return interMonth;
    }

    private void charge(@Nullable TierSpread spread, long count, long rate, @Nullable MarginTraceListener trace) {
        sum.add(count, rate);
        if (trace != null && count > 0) {
            trace.spread(spread, count);
        }
    }

    /** The spot month is the first to give up its delta to any spread that it can be part of. */
    private void chargeSpot(
            long[] cells, int exposure, ClassRules rules, long flat, @Nullable MarginTraceListener trace) {
        long delta = cells[exposure + Exposure.SPOT_DELTA];
        long used = flat;
        for (int pool = delta > 0 ? 0 : 1; pool < rules.pools(); pool += 2) {
            used += rules.spotTiers().get(pool / 2) ? cells[exposure + Exposure.POOLS + pool] - pools[pool] : 0;
        }
        long inSpreads = Math.min(used, Math.abs(delta));
        long outright = Math.abs(delta) - inSpreads;
        spot = sum.clear()
                .add(inSpreads, rules.rates().spotSpread())
                .add(outright, rules.rates().spot())
                .rounded();
        if (trace != null) {
            trace.spot(inSpreads, outright);
        }
    }

    public long spot() {
        return spot;
    }
}
