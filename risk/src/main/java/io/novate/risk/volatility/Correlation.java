package io.novate.risk.volatility;

import io.novate.risk.history.PriceHistory;
import io.novate.risk.numerics.Numerics;
import io.novate.risk.numerics.TextFormat;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The correlation between two products that may earn a credit under TCH 502.01(4).
 *
 * @param value the weakest of the correlations over the four windows, or zero if the rule allows no credit
 * @param reason how the value was reached, for a person to read
 */
public record Correlation(double value, String reason) {
    public static Correlation between(PriceHistory first, PriceHistory second, MarginModel model) {
        PriceHistory a = first.onDaysOf(second);
        PriceHistory b = second.onDaysOf(first);
        int end = a.size() - 1;
        if (end < model.lookBack()) {
            return new Correlation(
                    0,
                    "the histories share " + Math.max(0, end) + " daily changes, and " + model.lookBack()
                            + " are needed");
        }
        double[] x = changes(a, model);
        double[] y = changes(b, model);
        List<Ewma> windows = Stream.of(20, 60, 120, model.lookBack())
                .map(days -> new Ewma(model.decay(), days))
                .toList();
        List<Double> values = windows.stream()
                .map(window -> window.covariance(x, y, end) / (window.volatility(x, end) * window.volatility(y, end)))
                .toList();
        if (!values.stream().allMatch(Double::isFinite)) {
            return new Correlation(0, "one of the prices has not moved in 20 days");
        }
        String found = "EWMA correlations over 20, 60, 120 and " + model.lookBack() + " days to " + a.lastDate()
                + " are "
                + values.stream().map(value -> TextFormat.fixed(value, 4)).collect(Collectors.joining(", "));
        if (values.stream().map(Math::signum).distinct().count() > 1) {
            return new Correlation(0, found + "; their signs differ");
        }
        double lowest = Collections.min(values, Comparator.comparingDouble(Math::abs));
        double criticalValue = criticalValue(windows.get(values.indexOf(lowest)).effectiveDays());
        boolean significant = Math.abs(lowest) > criticalValue;
        return new Correlation(
                significant ? Math.max(-1, Math.min(1, lowest)) : 0,
                found + "; the lowest is " + (significant ? "" : "not ") + "significant at 99%, which takes "
                        + TextFormat.fixed(criticalValue, 4));
    }

    /** Returns the smallest correlation that passes a two-sided t-test at 99%. */
    static double criticalValue(double days) {
        double t = Numerics.studentQuantile(0.995, days - 2);
        return t / Math.sqrt(days - 2 + t * t);
    }

    private static double[] changes(PriceHistory history, MarginModel model) {
        int end = history.size() - 1;
        return model.changes() == MarginModel.Changes.ABSOLUTE || history.reachesZero(end - model.lookBack(), end)
                ? history.differences()
                : history.logReturns();
    }
}
