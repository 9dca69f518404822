package io.novate.engine.margin;

import io.novate.engine.base.Branchless;
import io.novate.engine.products.RiskArray;

/**
 * The row of a net portfolio's running totals in one margin class. They are sums over positions, or follow from such
 * sums, so a trade costs the same however much the account holds. The first 16 cells are the scenarios' losses.
 */
final class Exposure {
    /** Scan, inter-month and spot together. */
    static final int CHARGED = RiskArray.SCENARIOS;

    /** The sum of the worst scenario and its pair, less that of the first two: twice the price risk. */
    static final int TWICE_PRICE_RISK = CHARGED + 1;

    static final int NET_DELTA = CHARGED + 2;
    static final int SPOT_DELTA = CHARGED + 3;
    static final int SHORT_OPTION_MINIMUM = CHARGED + 4;

    /** After credits and the minimum. */
    static final int RISK = CHARGED + 5;

    /** The portfolio's row for the classes that credits link this one to, if there are any. */
    static final int GROUP = CHARGED + 6;

    /** For each tier, the sum of its long months' deltas, then that of its short months'. */
    static final int POOLS = CHARGED + 7;

    /** The last two scenarios are the extremes, which have no pair. */
    private static final int PAIRED = RiskArray.SCENARIOS - 2;

    private Exposure() {}

    /** Adds contracts to each scenario, notes the price risk, and returns the scan risk. */
    static long addLosses(long[] cells, int exposure, long contracts, long[] losses) {
        long worst = Long.MIN_VALUE / 2;
        long worstPair = 0;
        for (int i = 0; i < PAIRED; i += 2) {
            long up = cells[exposure + i] + contracts * losses[i];
            long down = cells[exposure + i + 1] + contracts * losses[i + 1];
            cells[exposure + i] = up;
            cells[exposure + i + 1] = down;
            long loss = Branchless.max(up, down);
            // On a tie the earlier scenario stands.
            worstPair = Branchless.ifLess(worst, loss, up + down, worstPair);
            worst = Branchless.max(worst, loss);
        }
        long rise = cells[exposure + PAIRED] + contracts * losses[PAIRED];
        long fall = cells[exposure + PAIRED + 1] + contracts * losses[PAIRED + 1];
        cells[exposure + PAIRED] = rise;
        cells[exposure + PAIRED + 1] = fall;
        long extreme = Branchless.max(rise, fall);
        worstPair = Branchless.ifLess(worst, extreme, 2 * extreme, worstPair);
        cells[exposure + TWICE_PRICE_RISK] = worstPair - cells[exposure] - cells[exposure + 1];
        return Branchless.positive(Branchless.max(worst, extreme));
    }

    /** Adds contracts' delta. Longs and shorts cancel within a month, but not between the months of a tier. */
    static void addDelta(long[] cells, int exposure, int month, long contracts, ContractRisk risk) {
        long before = cells[month];
        long after = before + contracts * risk.delta;
        cells[month] = after;
        int pool = exposure + POOLS + 2 * risk.tier;
        cells[pool] += Branchless.positive(after) - Branchless.positive(before);
        cells[pool + 1] += Branchless.positive(-after) - Branchless.positive(-before);
        cells[exposure + NET_DELTA] += after - before;
        cells[exposure + SPOT_DELTA] += contracts * risk.spotDelta;
    }

    /** Sets the class's risk, given its credit, and returns by how much that rose. */
    static long settle(long[] cells, int exposure, long credit) {
        long risk = Branchless.max(cells[exposure + CHARGED] - credit, cells[exposure + SHORT_OPTION_MINIMUM]);
        long rise = risk - cells[exposure + RISK];
        cells[exposure + RISK] = risk;
        return rise;
    }
}
