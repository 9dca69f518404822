package io.novate.risk.calibrate;

import io.novate.risk.history.PriceHistory;
import io.novate.risk.numerics.TextFormat;
import io.novate.risk.volatility.Correlation;
import io.novate.risk.volatility.MarginModel;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The inter-commodity spread credit between two products (TCH 502.01(4)). */
record InterCommodityCredit(PlanLine line, ScanRange a, ScanRange b, Correlation correlation) {
    /** The highest credit. Even a strong correlation can fail in a crisis, so a spread is never nearly free. */
    private static final double CAP = 0.8;

    static InterCommodityCredit of(
            PlanLine line, ScanRange a, ScanRange b, MarginModel model, Function<String, @Nullable PriceHistory> own) {
        if (a.contract().id().equals(b.contract().id())
                || !a.contract().currency().equals(b.contract().currency())) {
            throw line.error("BAD_VALUE", "a and b must be different products that settle in one currency");
        }
        PriceHistory first = own.apply("a");
        PriceHistory second = own.apply("b");
        return new InterCommodityCredit(
                line,
                a,
                b,
                first == null || second == null
                        ? new Correlation(0, "one of them has no history of its own")
                        : Correlation.between(first, second, model));
    }

    /**
     * Returns the credit, as a share of the legs' margin. Two legs with a risk of M each and correlation r have a
     * combined risk of M x sqrt(2 - 2r), and are charged 2M x (1 - credit). So r = 0.68 allows a credit of 60%. Below r
     * = 0.5 the formula gives more than r, so the credit is limited to r.
     */
    double credit() {
        double strength = Math.abs(correlation.value());
        return Math.min(CAP, Math.min(strength, 1 - Math.sqrt((1 - strength) / 2)));
    }

    void write(int priority, CommandScript script) {
        script.heading(a.contract().id() + " against " + b.contract().id() + ": " + correlation.reason());
        script.comment(
                credit() == 0
                        ? "credit: none; it is sent as 0 to replace any earlier one"
                        : "credit: the least of r, 1 - sqrt((1 - r) / 2) and " + TextFormat.percent(CAP) + ", for r = "
                                + TextFormat.fixed(Math.abs(correlation.value()), 4));
        script.comment("ratios: legs of equal scan risk; priority: the largest credit first");
        double lesser = Math.min(a.amount(), b.amount());
        List<String> pairs = new ArrayList<>(List.of(
                "priority",
                Integer.toString(priority),
                "a",
                a.contract().id(),
                "b",
                b.contract().id(),
                "ratio-a",
                TextFormat.rounded(Math.max(1, b.amount() / lesser), 2, RoundingMode.HALF_UP),
                "ratio-b",
                TextFormat.rounded(Math.max(1, a.amount() / lesser), 2, RoundingMode.HALF_UP),
                "credit",
                TextFormat.rounded(credit(), 4, RoundingMode.FLOOR)));
        if (correlation.value() < 0) {
            pairs.addAll(List.of("same-side", "yes"));
        }
        script.command(line, "inter-commodity", pairs);
    }
}
