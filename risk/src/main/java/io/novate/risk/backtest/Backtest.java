package io.novate.risk.backtest;

import io.novate.risk.history.InputFileException;
import io.novate.risk.history.PriceHistory;
import io.novate.risk.volatility.DailyForecasts;
import io.novate.risk.volatility.Forecast;
import io.novate.risk.volatility.MarginModel;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/** Compares each day's price move with the margin that was set at the previous close. */
public record Backtest(String name, MarginModel model, List<Day> days) {
    /** The side of the market that a margin covers. */
    public enum Position {
        LONG,
        SHORT
    }

    /** One tested day. All amounts are in price units, and {@code previousPrice} is that of the previous close. */
    public record Day(LocalDate date, double previousPrice, double move, double longMargin, double shortMargin) {
        double margin(Position side) {
            return side == Position.LONG ? longMargin : shortMargin;
        }

        boolean breaches(Position side) {
            return (side == Position.LONG ? -move : move) > margin(side);
        }
    }

    /**
     * Tests the margin that the engine would charge, where longs and shorts both pay the scan range. The first {@code
     * warmUp} price changes feed the model and are not tested.
     */
    public static Backtest of(PriceHistory history, MarginModel model, int warmUp) {
        return run(history, model, warmUp, Forecast::rise);
    }

    /**
     * Runs the textbook test, which compares each log return with the normal quantile. A long's margin is then the
     * forecast fall, which is smaller than the forecast rise.
     */
    public static Backtest plain(PriceHistory history, MarginModel model, int warmUp) {
        return run(history, model.plain(), warmUp, Forecast::fall);
    }

    private static Backtest run(
            PriceHistory history, MarginModel model, int warmUp, ToDoubleBiFunction<Forecast, Double> longMargin) {
        if (history.size() - 2 < warmUp) {
            throw new InputFileException(
                    history.name(),
                    "SHORT_HISTORY",
                    "its " + history.size() + " prices leave no day to test after " + warmUp
                            + " warm-up changes; give a longer history, or a smaller --warm-up");
        }
        DailyForecasts forecasts = new DailyForecasts(history, model);
        List<Day> days = new ArrayList<>();
        for (int close = warmUp; close < history.size() - 1; close++) {
            Forecast forecast = forecasts.at(close);
            double price = history.price(close);
            if (!Double.isFinite(forecast.rise(price))) {
                throw new InputFileException(
                        history.name(),
                        "BAD_VALUE",
                        "the margin on " + history.date(close)
                                + " is too large to calculate; look for a wrong price before it, or give --changes"
                                + " absolute");
            }
            days.add(new Day(
                    history.date(close + 1),
                    price,
                    history.price(close + 1) - price,
                    longMargin.applyAsDouble(forecast, price),
                    forecast.rise(price)));
        }
        return new Backtest(history.name(), model, List.copyOf(days));
    }

    public Coverage coverage(Position side) {
        return new Coverage(
                side,
                days.size(),
                (int) days.stream().filter(day -> day.breaches(side)).count(),
                1 - model.confidence(),
                days.stream().mapToDouble(day -> day.margin(side)).sum() / days.size(),
                days.stream()
                        .filter(day -> day.previousPrice() != 0)
                        .mapToDouble(day -> day.margin(side) / Math.abs(day.previousPrice()))
                        .average()
                        .orElseThrow(() -> new InputFileException(
                                name, "BAD_VALUE", "every price is zero; choose another --column")));
    }
}
