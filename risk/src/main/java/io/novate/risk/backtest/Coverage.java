package io.novate.risk.backtest;

import io.novate.codecs.KebabCase;
import io.novate.risk.numerics.Numerics;
import io.novate.risk.numerics.TextFormat;
import java.util.List;

/**
 * How well margin covered the losses of one side, long or short.
 *
 * @param expected the share of days on which the confidence level allows a breach
 * @param averageMargin the average margin, in price units
 * @param averageShare the average margin as a share of the price's absolute value
 */
public record Coverage(
        Backtest.Position side, int days, int breaches, double expected, double averageMargin, double averageShare) {
    /** The 95% point of chi-squared with one degree of freedom, 3.841. */
    private static final double KUPIEC_LIMIT = Math.pow(Numerics.normalQuantile(0.975), 2);

    public static final List<String> COLUMNS =
            List.of("side", "days", "breaches", "rate", "kupiec", "average_margin", "average_margin_share", "verdict");

    public double rate() {
        return (double) breaches / days;
    }

    /**
     * Returns Kupiec's statistic, the likelihood ratio of the observed breach rate to the expected rate. It is large
     * when there are too many breaches, and also when there are too few.
     */
    public double kupiec() {
        return Math.max(
                0, 2 * (term(breaches, rate() / expected) + term(days - breaches, (1 - rate()) / (1 - expected))));
    }

    private static double term(int count, double ratio) {
        return count == 0 ? 0 : count * Math.log(ratio);
    }

    String verdict() {
        if (kupiec() <= KUPIEC_LIMIT) {
            return "consistent";
        }
        return rate() > expected ? "too-many" : "too-few";
    }

    public List<String> cells() {
        return List.of(
                KebabCase.of(side),
                Integer.toString(days),
                Integer.toString(breaches),
                TextFormat.fixed(rate(), 6),
                TextFormat.fixed(kupiec(), 4),
                TextFormat.number(averageMargin),
                TextFormat.fixed(averageShare, 6),
                verdict());
    }
}
