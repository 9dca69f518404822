package io.novate.risk.backtest;

import io.novate.codecs.KebabCase;
import io.novate.risk.numerics.Numerics;
import io.novate.risk.numerics.TextFormat;
import java.util.List;

/**
 * How well one side was covered.
 *
 * @param expected the share of days that the confidence level allows to be breached
 * @param averageMargin in price units
 * @param averageShare of the price's absolute value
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

    /** The likelihood ratio of the rate seen to the rate expected. It is large for too few breaches as well. */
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
