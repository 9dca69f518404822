package io.novate.risk.pricing;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Values an option one day later under the 16 scenarios of docs/margin.md.
 *
 * @param days the calendar days to expiry
 * @param range the scan range, in price units
 * @param volatilityRange the change in volatility, as a share of it: 0.25 moves 20% to 25% and to 15%
 */
public record OptionScenarios(
        OptionTerms option, double underlying, double volatility, long days, double range, double volatilityRange) {
    /**
     * The size of an extreme move, in scan ranges. The engine's risk arrays for futures use the same size, so that a
     * hedge also offsets in the extreme scenarios.
     */
    public static final int EXTREME_RANGES = 3;

    public static final double DAYS_A_YEAR = 365;

    private static final double EXTREME_WEIGHT = 0.33;
    private static final int[] THIRDS = {0, 1, -1, 2, -2, 3, -3};
    private static final double[] DELTA_WEIGHTS = {0.270, 0.217, 0.217, 0.111, 0.111, 0.037, 0.037};

    public double value() {
        return option.price(underlying, volatility, days / DAYS_A_YEAR);
    }

    /** Returns the loss of a long position in each scenario, in price units. */
    public double[] losses() {
        double now = value();
        DoubleStream.Builder losses = DoubleStream.builder();
        for (int thirds : THIRDS) {
            losses.add(now - priceTomorrow(thirds * range / 3, volatilityRange));
            losses.add(now - priceTomorrow(thirds * range / 3, -volatilityRange));
        }
        losses.add(EXTREME_WEIGHT * (now - priceTomorrow(EXTREME_RANGES * range, 0)));
        losses.add(EXTREME_WEIGHT * (now - priceTomorrow(-EXTREME_RANGES * range, 0)));
        return losses.build().toArray();
    }

    /** Returns the average of the deltas at the seven scenario prices, weighted by the probability of each. */
    public double compositeDelta() {
        return IntStream.range(0, THIRDS.length)
                .mapToDouble(i ->
                        DELTA_WEIGHTS[i] * option.delta(underlying + THIRDS[i] * range / 3, volatility, yearsLeft()))
                .sum();
    }

    /**
     * Returns the option's price one day later.
     *
     * @param move the change in the underlying price, in price units
     * @param volatilityChange the change in volatility, as a share of it
     */
    public double priceTomorrow(double move, double volatilityChange) {
        return option.price(underlying + move, volatility * (1 + volatilityChange), yearsLeft());
    }

    private double yearsLeft() {
        return Math.max(0, days - 1) / DAYS_A_YEAR;
    }
}
