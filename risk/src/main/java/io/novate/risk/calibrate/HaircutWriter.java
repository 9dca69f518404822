package io.novate.risk.calibrate;

import io.novate.risk.history.PriceHistory;
import io.novate.risk.numerics.TextFormat;
import io.novate.risk.volatility.Forecast;
import io.novate.risk.volatility.MarginModel;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes an asset's haircut as a {@code security} command, or as a {@code foreign-cash} command if the plan gives the
 * asset no {@code currency=}.
 */
record HaircutWriter(PlanLine line, MarginModel model, PlanHistories histories, CommandScript script) {
    private static final double DAYS_TO_SELL = 5;

    void write() {
        String asset = line.text("asset");
        boolean security = line.has("currency");
        if (!security
                && (!asset.matches("[A-Z]{3}")
                        || !line.has("covers")
                        || Stream.of("issued", "limit", "fx-history").anyMatch(line::has))) {
            throw line.error(
                    "MISSING_KEY",
                    "a security needs currency=, and foreign cash needs covers= and no issued, limit or fx-history");
        }
        if (line.has("issued") != line.has("limit")) {
            throw line.error("MISSING_KEY", "a concentration limit needs both issued= and limit=");
        }
        script.heading("Haircut of " + asset);
        double retainedShare = retainedShare("history");
        if (security && line.has("covers") && !line.text("covers").equals(line.text("currency"))) {
            retainedShare *= retainedShare("fx-history");
        } else if (line.has("fx-history") || (!security && asset.equals(line.text("covers")))) {
            throw line.error("BAD_VALUE", "covers= must name another currency than the asset's own");
        }
        List<String> pairs = new ArrayList<>(List.of(security ? "id" : "currency", asset));
        Stream.of("currency", "covers", "issued", "limit")
                .filter(line::has)
                .forEach(key -> pairs.addAll(List.of(key, line.text(key))));
        pairs.addAll(List.of("haircut", TextFormat.rounded(1 - retainedShare, 4, RoundingMode.CEILING)));
        script.command(line, security ? "security" : "foreign-cash", pairs);
    }

    /**
     * Returns the share of its value that the asset keeps after the forecast fall. A haircut stays in force for up to a
     * year (TCH 503.03(2)), so the ten-year floor stops a calm period from setting it too low.
     */
    private double retainedShare(String key) {
        PriceHistory history = histories.get(line, key);
        double floor = model.changes() == MarginModel.Changes.AUTO ? model.floor() : 0;
        MarginModel flooredModel = model.with(MarginModel.Changes.AUTO, floor).with(MarginModel.Tool.TEN_YEAR);
        Forecast forecast = histories.forecast(line, history, flooredModel);
        if (forecast.absolute()) {
            throw line.badValue(key, "a history of prices above zero");
        }
        double days = line.within("days", 1, 250, DAYS_TO_SELL);
        double fall = forecast.times(Math.sqrt(days)).fall(1);
        script.comment("haircut: a fall of " + TextFormat.percent(fall) + " over " + TextFormat.number(days)
                + " day(s), with the ten-year floor; " + PlanHistories.describe(history, forecast, flooredModel));
        return 1 - fall;
    }
}
