package io.novate.engine.margin;

import io.novate.engine.base.Branchless;
import io.novate.engine.base.Exact;
import io.novate.engine.products.MarginRates;

/**
 * Computes the margin of an account that is margined gross: the longs and the shorts of each series are margined
 * separately. Long options need no margin and give no credit (TCH 504.01(2)). A {@code side} argument is a signed
 * quantity, negative for shorts.
 */
public final class GrossMargin {
    private GrossMargin() {}

    /** Whether a side needs margin. Shorts and long futures do. */
    public static boolean counts(ContractRisk risk, long side) {
        return side < 0 || (side > 0 && !risk.option);
    }

    public static long scan(ContractRisk risk, long side) {
        return side > 0 ? side * risk.array.worstLong() : -side * risk.array.worstShort();
    }

    /** The spot-month or next-month charge. A series is in at most one of those months. */
    public static long spot(ContractRisk risk, long side) {
        if ((risk.spotDelta | risk.nextMonthDelta) == 0) {
            return 0;
        }
        MarginRates rates = risk.rules.rates();
        return Exact.times(Math.abs(side * risk.delta), risk.spotDelta != 0 ? rates.spot() : rates.nextMonth());
    }

    public static long risk(ContractRisk risk, long side) {
        return Branchless.max(scan(risk, side) + spot(risk, side), -side * risk.shortOptionMinimum);
    }

    /**
     * Returns the contracts on one side of a holding. A night session may close more than the other side had, which
     * leaves that side negative. The excess counts as opened on this side.
     */
    public static long held(long side, long other) {
        return Branchless.positive(side) + Branchless.positive(-other);
    }

    public static long requirement(ContractRisk risk, long longSum, long shortSum) {
        long longQty = held(longSum, shortSum);
        long shortQty = held(shortSum, longSum);
        long shorts = Branchless.positive(risk(risk, -shortQty) + shortQty * risk.optionValue);
        return risk.option ? shorts : shorts + risk(risk, longQty);
    }
}
