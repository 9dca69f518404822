package io.novate.risk.calibrate;

import static java.util.Objects.requireNonNull;

import io.novate.risk.history.InputFileException;
import io.novate.risk.history.PriceHistory;
import io.novate.risk.numerics.TextFormat;
import io.novate.risk.volatility.DailyForecasts;
import io.novate.risk.volatility.Forecast;
import io.novate.risk.volatility.MarginModel;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The plan's price histories, cut off at the date of the calibration. */
final class PlanHistories {
    private static final int STALE_DAYS = 7;

    private final CalibrationPlan plan;
    private final Map<String, PriceHistory> byId = new HashMap<>();
    private final Consumer<String> warnings;
    private final LocalDate date;

    PlanHistories(
            CalibrationPlan plan,
            Function<PlanLine, PriceHistory> reader,
            @Nullable LocalDate asOf,
            Consumer<String> warnings) {
        this.plan = plan;
        this.warnings = warnings;
        plan.all("history").forEach(line -> byId.put(line.text("id"), reader.apply(line)));
        this.date = asOf != null
                ? asOf
                : byId.values().stream()
                        .map(PriceHistory::lastDate)
                        .max(Comparator.naturalOrder())
                        .orElseThrow(() -> new InputFileException(
                                "novate",
                                "NOT_FOUND",
                                "the plan has no history line; add one for each file of prices"));
    }

    LocalDate date() {
        return date;
    }

    PriceHistory get(PlanLine from, String key) {
        PriceHistory history = requireNonNull(
                        byId.get(plan.find("history", from, key).text("id")))
                .upTo(date);
        if (history.size() == 0) {
            throw from.error("SHORT_HISTORY", history.name() + " has no price by " + date + "; give a later --date");
        }
        if (history.lastDate().plusDays(STALE_DAYS).isBefore(date)) {
            warn(from, history.name() + " ends on " + history.lastDate() + ", well before " + date);
        }
        return history;
    }

    /** Returns the forecast for the next day. It rejects a forecast move of zero, which would mean no margin. */
    Forecast forecast(PlanLine from, PriceHistory history, MarginModel model) {
        Forecast forecast = new DailyForecasts(history, model).latest();
        if (forecast.move() <= 0) {
            throw from.error(
                    "NO_VOLATILITY",
                    history.name()
                            + " does not move, so its margin would be zero; set a floor, or give another history");
        }
        if (!forecast.absolute() && forecast.move() > Math.log(100)) {
            throw from.error(
                    "BAD_VALUE",
                    history.name() + " gives a daily move of over 100 times its price; look for a wrong price in it");
        }
        if (forecast.days() < model.lookBack()) {
            warn(
                    from,
                    history.name() + " has " + forecast.days() + " of the look-back's " + model.lookBack()
                            + " changes, which are used as available (TCH 502.01, fallback (a))");
        }
        return forecast;
    }

    void warn(PlanLine about, String text) {
        warnings.accept(TextFormat.oneLine(about.location() + ": WARNING: " + text));
    }

    static String describe(PriceHistory history, Forecast forecast, MarginModel model) {
        return history.name() + " to " + history.lastDate() + ": " + forecast.describe()
                + (forecast.days() < model.lookBack() ? " (a short history, used as available: fallback (a))" : "");
    }
}
