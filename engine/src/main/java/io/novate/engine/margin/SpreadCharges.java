package io.novate.engine.margin;

import io.novate.engine.base.Branchless;
import io.novate.engine.base.Exact;
import io.novate.engine.base.WideSum;
import org.jspecify.annotations.Nullable;

/** Computes an exposure's inter-month and spot-month charges (TCH 502.01(2) and (3)). Its fields are scratch space. */
public final class SpreadCharges {
    private final long[] pools = new long[2 * MarginClasses.MAX_TIER + 2];
    private final WideSum sum = new WideSum();
    private long spot;

    /** Returns the sum of the inter-month and spot-month charges. */
    long of(long[] cells, int exposure, ContractRisk risk) {
        if (risk.flatSpreadRate >= 0
                && (cells[exposure + Exposure.SPOT_DELTA] | cells[exposure + Exposure.NEXT_MONTH_DELTA]) == 0) {
            int pool = exposure + Exposure.POOLS;
            return Exact.times(Branchless.min(cells[pool], cells[pool + 1]), risk.flatSpreadRate);
        }
        return interMonth(cells, exposure, risk.rules, null) + spot;
    }

    /**
     * Returns the inter-month charge, which is needed because the scan assumes that a long month and a short month
     * cancel exactly. Tiered spreads form in order of priority, and the remaining delta is paired at the flat rate. The
     * spot-month charge is computed too, and can then be read from {@link #spot()}.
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

    /** Computes the spot-month charge. A spread that can use the spot month's delta uses it before any other's. */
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
                .add(
                        Math.abs(cells[exposure + Exposure.NEXT_MONTH_DELTA]),
                        rules.rates().nextMonth())
                .rounded();
        if (trace != null) {
            trace.spot(inSpreads, outright);
        }
    }

    public long spot() {
        return spot;
    }
}
