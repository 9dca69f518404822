package io.novate.engine.margin;

import io.novate.engine.base.Branchless;
import io.novate.engine.products.RiskArray;

/**
 * The layout of the row that holds a net portfolio's running totals in one margin class. Each total is a sum over
 * positions or follows from such sums, so a trade costs the same however much the account holds. The first 16 cells are
 * the losses in the 16 scenarios.
 */
public final class Exposure {
    /** The sum of the scan risk, the inter-month charge and the spot-month charge. */
    public static final int CHARGED = RiskArray.SCENARIOS;

    /**
     * Twice the price risk: the losses in the worst scenario and its volatility pair, less those in scenarios 1 and 2,
     * where the price does not move.
     */
    public static final int TWICE_PRICE_RISK = CHARGED + 1;

    public static final int NET_DELTA = CHARGED + 2;
    static final int SPOT_DELTA = CHARGED + 3;
    public static final int SHORT_OPTION_MINIMUM = CHARGED + 4;

    /** The class's risk, after inter-commodity credits and the short option minimum. */
    public static final int RISK = CHARGED + 5;

    /** The offset of the portfolio's row for this class's {@link CreditGroup}, if the class is in one. */
    public static final int GROUP = CHARGED + 6;

    /** In a group with one credit, the offset of the other class's exposure row. It saves reading the group's row. */
    static final int PARTNER = CHARGED + 7;

    /** The net delta that expires in the next calendar month, if the class charges for it. */
    public static final int NEXT_MONTH_DELTA = CHARGED + 8;

    /** The first of the delta pools. Each tier has two: the sum of its long months, then of its short months. */
    static final int POOLS = CHARGED + 9;

    private static final int EXTREMES = 14;

    private Exposure() {}

    /** Adds contracts' losses to each scenario, stores the price risk, and returns the scan risk. */
    static long addLosses(long[] cells, int exposure, long contracts, long[] losses) {
        // The loop is unrolled by hand, because the compiler's loop set-up would cost more than these few sums.
        long extreme = addPair(cells, exposure, 14, contracts, losses);
        long flat = addPair(cells, exposure, 0, contracts, losses);
        long upThird = addPair(cells, exposure, 2, contracts, losses);
        long downThird = addPair(cells, exposure, 4, contracts, losses);
        long upTwoThirds = addPair(cells, exposure, 6, contracts, losses);
        long downTwoThirds = addPair(cells, exposure, 8, contracts, losses);
        long up = addPair(cells, exposure, 10, contracts, losses);
        long down = addPair(cells, exposure, 12, contracts, losses);
        long worst = worse(
                worse(worse(flat, upThird), worse(downThird, upTwoThirds)),
                worse(worse(downTwoThirds, up), worse(down, extreme)));
        // Find the first pair of scenarios that holds the worst loss. An extreme scenario is paired with itself.
        int pair = ifWorst(down, worst, 12, EXTREMES);
        pair = ifWorst(up, worst, 10, pair);
        pair = ifWorst(downTwoThirds, worst, 8, pair);
        pair = ifWorst(upTwoThirds, worst, 6, pair);
        pair = ifWorst(downThird, worst, 4, pair);
        pair = ifWorst(upThird, worst, 2, pair);
        pair = ifWorst(flat, worst, 0, pair);
        long both = pair == EXTREMES ? 2 * worst : cells[exposure + pair] + cells[exposure + pair + 1];
        cells[exposure + TWICE_PRICE_RISK] = both - cells[exposure] - cells[exposure + 1];
        return Branchless.positive(worst);
    }

    /** Adds contracts' losses to a pair of scenarios, and returns the larger of the two totals. */
    private static long addPair(long[] cells, int exposure, int first, long contracts, long[] losses) {
        long one = cells[exposure + first] + contracts * losses[first];
        long other = cells[exposure + first + 1] + contracts * losses[first + 1];
        cells[exposure + first] = one;
        cells[exposure + first + 1] = other;
        return worse(one, other);
    }

    /**
     * Returns the larger loss. Unlike {@link Math#max(long, long)}, this method is called only with scenario losses,
     * which go either way about equally often, so it compiles to a conditional move.
     */
    private static long worse(long one, long other) {
        return one > other ? one : other;
    }

    private static int ifWorst(long loss, long worst, int pair, int otherwise) {
        return loss == worst ? pair : otherwise;
    }

    /** Adds contracts' delta. Longs and shorts cancel within a month, but not between the months of a tier. */
    static void addDelta(long[] cells, int exposure, int month, long contracts, ContractRisk risk) {
        long before = cells[month];
        long after = before + contracts * risk.delta;
        cells[month] = after;
        int pool = exposure + POOLS + 2 * risk.tier;
        long longer = Branchless.positive(after) - Branchless.positive(before);
        cells[pool] += longer;
        cells[pool + 1] += longer - (after - before);
        cells[exposure + NET_DELTA] += after - before;
        cells[exposure + SPOT_DELTA] += contracts * risk.spotDelta;
        cells[exposure + NEXT_MONTH_DELTA] += contracts * risk.nextMonthDelta;
    }

    /** Sets the class's risk, given its credit, and returns by how much that rose. */
    static long settle(long[] cells, int exposure, long credit) {
        long risk = Branchless.max(cells[exposure + CHARGED] - credit, cells[exposure + SHORT_OPTION_MINIMUM]);
        long rise = risk - cells[exposure + RISK];
        cells[exposure + RISK] = risk;
        return rise;
    }
}
