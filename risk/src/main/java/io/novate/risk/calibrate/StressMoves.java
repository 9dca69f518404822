package io.novate.risk.calibrate;

import io.novate.risk.history.PriceHistory;
import io.novate.risk.numerics.TextFormat;
import io.novate.risk.pricing.OptionScenarios;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;

/** A product's moves in the stress test, as shares of its price's absolute value. */
record StressMoves(double up, double down) {
    /** Stress moves span two days, because closing out a defaulter takes longer than the day that margin covers. */
    private static final int DAYS = 2;

    static StressMoves write(PlanLine rates, ScanRange scan, CommandScript script) {
        String up = TextFormat.rounded(move(rates, "up", 1, scan, script), 4, RoundingMode.CEILING);
        String down = TextFormat.rounded(move(rates, "down", -1, scan, script), 4, RoundingMode.CEILING);
        script.command(rates, "stress", List.of("product", scan.contract().id(), "up", up, "down", down));
        return new StressMoves(Double.parseDouble(up), Double.parseDouble(down));
    }

    private static double move(PlanLine rates, String key, int sign, ScanRange scan, CommandScript script) {
        if (rates.has("stress-" + key)) {
            script.comment(key + ": as given");
            return rates.within("stress-" + key, 0, 100);
        }
        if (scan.price() == 0) {
            throw rates.error(
                    "MISSING_KEY",
                    "stress moves are shares of the price, which is zero; give stress-up= and stress-down=");
        }
        PriceHistory history = scan.source();
        double worst = 0;
        LocalDate when = history.lastDate();
        for (int end = 1; end < history.size(); end++) {
            for (int start = Math.max(0, end - DAYS); start < end; start++) {
                double base = Math.abs(scan.forecast().absolute() ? scan.price() : history.price(start));
                double move = scan.scale() * sign * (history.price(end) - history.price(start)) / base;
                if (base > 0 && move > worst) {
                    worst = move;
                    when = history.date(end);
                }
            }
        }
        double least = OptionScenarios.EXTREME_RANGES * scan.points() / Math.abs(scan.price());
        script.comment(key + ": the larger of the worst move in one or two days since " + history.date(0) + " ("
                + TextFormat.percent(worst) + (worst > 0 ? ", to " + when : "") + ") and "
                + OptionScenarios.EXTREME_RANGES
                + " scan ranges (" + TextFormat.percent(least) + ")");
        return Math.max(worst, least);
    }
}
