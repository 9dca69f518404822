package io.novate.risk.pricing;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An option under the 16 scenarios of docs/margin.md, a day later.
 *
 * @param days calendar days to expiry
 * @param range the scan range, in price units
 * @param volatilityRange a share of the volatility: 0.25 takes 20% to 25% and 15%
 */
public record OptionScenarios(
        OptionTerms option, double underlying, double volatility, long days, double range, double volatilityRange) {
    /** As in the engine's arrays for futures, so that a hedge offsets in the extremes too. */
    public static final int EXTREME_RANGES = 3;

    public static final double DAYS_A_YEAR = 365;

    private static final double EXTREME_COVER = 0.33;
    private static final int[] THIRDS = {0, 1, -1, 2, -2, 3, -3};
    private static final double[] DELTA_WEIGHTS = {0.270, 0.217, 0.217, 0.111, 0.111, 0.037, 0.037};

    public double value() {
        return option.price(underlying, volatility, days / DAYS_A_YEAR);
    }

    /** What a long position loses, in price units. */
    public double[] losses() {
        double now = value();
        DoubleStream.Builder losses = DoubleStream.builder();
        for (int thirds : THIRDS) {
            losses.add(now - tomorrow(thirds * range / 3, volatilityRange));
            losses.add(now - tomorrow(thirds * range / 3, -volatilityRange));
        }
        losses.add(EXTREME_COVER * (now - tomorrow(EXTREME_RANGES * range, 0)));
        losses.add(EXTREME_COVER * (now - tomorrow(-EXTREME_RANGES * range, 0)));
        return losses.build().toArray();
    }

    /** The deltas at the seven prices, weighted by how likely each is. */
    public double compositeDelta() {
        return IntStream.range(0, THIRDS.length)
                .mapToDouble(i ->
                        DELTA_WEIGHTS[i] * option.delta(underlying + THIRDS[i] * range / 3, volatility, yearsLeft()))
                .sum();
    }

    /** Its price after a move in price units, and a change of volatility by a share of itself. */
    public double tomorrow(double move, double volatilityChange) {
        return option.price(underlying + move, volatility * (1 + volatilityChange), yearsLeft());
    }

    private double yearsLeft() {
        return Math.max(0, days - 1) / DAYS_A_YEAR;
    }
}
