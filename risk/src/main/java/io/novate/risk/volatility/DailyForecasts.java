package io.novate.risk.volatility;

import io.novate.risk.history.InputFileException;
import io.novate.risk.history.PriceHistory;
import java.util.ArrayList;
import java.util.List;

/** The forecast at each day's close. They are made in date order, so none depends on a later price. */
public final class DailyForecasts {
    /** An EWMA of fewer days than this is too unreliable to standardise a move with. */
    private static final int MIN_EWMA_DAYS = 20;

    private static final int TEN_YEARS = 2500;
    private static final double BUFFER = 0.25;
    private static final double STRESSED_WEIGHT = 0.25;

    private final PriceHistory history;
    private final MarginModel model;
    private final List<Forecast> relative;
    private final List<Forecast> absolute;

    public DailyForecasts(PriceHistory history, MarginModel model) {
        if (history.size() < 2) {
            throw new InputFileException(
                    history.name(), "SHORT_HISTORY", "a volatility needs prices on two days or more");
        }
        this.history = history;
        this.model = model;
        boolean alwaysAbsolute = model.changes() == MarginModel.Changes.ABSOLUTE;
        relative = alwaysAbsolute ? List.of() : forecastEachDay(history.logReturns(), false);
        absolute = alwaysAbsolute || history.reachesZero(0, history.size() - 1)
                ? forecastEachDay(history.differences(), true)
                : List.of();
    }

    /** Returns the forecast made at the close of the given day for the next day. The first is at day 1. */
    public Forecast at(int day) {
        boolean differences = relative.isEmpty() || history.reachesZero(day - model.lookBack(), day);
        return (differences ? absolute : relative).get(day - 1);
    }

    public Forecast latest() {
        return at(history.size() - 1);
    }

    private List<Forecast> forecastEachDay(double[] changes, boolean inPriceUnits) {
        Ewma average = new Ewma(model.decay(), model.lookBack());
        TailMultiple tail = new TailMultiple(model.confidence());
        List<Forecast> forecasts = new ArrayList<>();
        double ewma = 0;
        double highest = 0;
        double move = Double.NaN;
        for (int day = 1; day <= changes.length; day++) {
            double standardisedMove = changes[day - 1] / ewma;
            if (model.tails() == MarginModel.Tails.HISTORY
                    && day > MIN_EWMA_DAYS
                    && Double.isFinite(standardisedMove)) {
                tail.add(standardisedMove);
            }
            ewma = average.volatility(changes, day);
            highest = day <= MIN_EWMA_DAYS || Double.isNaN(highest) || ewma > highest ? ewma : highest;
            double volatility =
                    Math.max(withProcyclicalityTools(ewma, highest, changes, day), floor(day, inPriceUnits));
            move = withBuffer(volatility * tail.value(), move);
            forecasts.add(
                    new Forecast(inPriceUnits, Math.min(day, model.lookBack()), ewma, volatility, tail.value(), move));
        }
        return forecasts;
    }

    private double floor(int day, boolean inPriceUnits) {
        boolean isShare = inPriceUnits && model.changes() == MarginModel.Changes.AUTO;
        return isShare ? model.floor() * Math.abs(history.price(day)) : model.floor();
    }

    private double withProcyclicalityTools(double ewma, double highest, double[] changes, int day) {
        double weighted =
                model.tools().contains(MarginModel.Tool.STRESSED) ? ewma + STRESSED_WEIGHT * (highest - ewma) : ewma;
        return model.tools().contains(MarginModel.Tool.TEN_YEAR)
                ? Math.max(weighted, new Ewma(1, TEN_YEARS).volatility(changes, day))
                : weighted;
    }

    /**
     * Applies the procyclicality buffer. While the needed margin rises within the buffer, margin stays the same. Margin
     * falls only once the buffer is full again.
     */
    private double withBuffer(double needed, double yesterday) {
        if (!model.tools().contains(MarginModel.Tool.BUFFER)) {
            return needed;
        }
        double full = needed * (1 + BUFFER);
        return Double.isNaN(yesterday) ? full : Math.max(needed, Math.min(yesterday, full));
    }
}
