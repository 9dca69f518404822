package io.novate.risk.pricing;

import java.util.Arrays;

/**
 * Prices American options with Broadie and Detemple's method: a binomial tree whose last step is the European formula,
 * extrapolated from two tree sizes. The formula smooths the payoff at the strike, so that prices do not jump between
 * scenarios.
 */
final class AmericanTree {
    private static final int STEPS = 100;

    private AmericanTree() {}

    static double price(OptionTerms option, double underlying, double volatility, double years) {
        double estimate = 2 * treePrice(option, underlying, volatility, years, 2 * STEPS)
                - treePrice(option, underlying, volatility, years, STEPS);
        double exercised = option.sign() * (underlying - option.strike());
        return Math.max(estimate, Math.max(exercised, option.european(underlying, volatility, years)));
    }

    /**
     * Prices the option on one tree. The tree is centred on the forward price, which keeps its probabilities between 0
     * and 1 at any volatility.
     */
    private static double treePrice(OptionTerms option, double underlying, double volatility, double years, int steps) {
        double interval = years / steps;
        double jump = volatility * Math.sqrt(interval);
        boolean normal = option.model() == PricingModel.BACHELIER;
        double up = normal ? 0.5 : 1 / (1 + Math.exp(jump));
        double discount = Math.exp(-option.rate() * interval);
        double[] levels = new double[2 * steps + 1];
        Arrays.setAll(
                levels, i -> normal ? underlying + (i - steps) * jump : underlying * Math.exp((i - steps) * jump));
        double[] values = new double[steps];
        for (int step = steps - 1; step >= 0; step--) {
            double grown = Math.exp(option.growth() * interval * step);
            for (int rises = 0; rises <= step; rises++) {
                double price = levels[steps + 2 * rises - step] * grown;
                double continuation = step == steps - 1
                        ? option.european(price, volatility, interval)
                        : discount * (up * values[rises + 1] + (1 - up) * values[rises]);
                values[rises] = Math.max(continuation, option.sign() * (price - option.strike()));
            }
        }
        return values[0];
    }
}
