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

/** Sets each day's move against the margin of the close before it. */
public record Backtest(String name, MarginModel model, List<Day> days) {
    /** The side of the market that a margin covers. */
    public enum Position {
        LONG,
        SHORT
    }

    /** All in price units; {@code from} is the price at the close before. */
    public record Day(LocalDate date, double from, double move, double longMargin, double shortMargin) {
        double margin(Position side) {
            return side == Position.LONG ? longMargin : shortMargin;
        }

        boolean breaches(Position side) {
            return (side == Position.LONG ? -move : move) > margin(side);
        }
    }

    /** Both sides pay the scan range, as in the engine. The first {@code warmUp} changes are only learnt from. */
    public static Backtest of(PriceHistory history, MarginModel model, int warmUp) {
        return run(history, model, warmUp, Forecast::rise);
    }

    /** The textbook test: the log return against the normal quantile, so longs are allowed only the fall. */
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
                            + " changes to learn from; give a longer history, or a smaller --warm-up");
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
                                + " is too large to work out; look for a wrong price before it, or give --changes"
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
                        .filter(day -> day.from() != 0)
                        .mapToDouble(day -> day.margin(side) / Math.abs(day.from()))
                        .average()
                        .orElseThrow(() -> new InputFileException(
                                name, "BAD_VALUE", "every price is zero; choose another --column")));
    }
}
