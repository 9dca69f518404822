package io.novate.risk.calibrate;

import io.novate.risk.history.PriceHistory;
import io.novate.risk.numerics.TextFormat;
import io.novate.risk.volatility.Forecast;
import io.novate.risk.volatility.MarginModel;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes a {@code security} or, for an asset with no {@code currency=} of its own, a {@code foreign-cash}. */
record HaircutWriter(PlanLine line, MarginModel model, PlanHistories histories, CommandScript script) {
    private static final double DAYS_TO_SELL = 5;

    void write() {
        String asset = line.text("asset");
        boolean security = line.has("currency");
        if (!security
                && (!asset.matches("[A-Z]{3}")
                        || !line.has("covers")
                        || Stream.of("issued", "limit", "fx-history").anyMatch(line::has))) {
            throw line.problem(
                    "MISSING_KEY",
                    "a security needs currency=, and foreign cash needs covers= and no issued, limit or fx-history");
        }
        if (line.has("issued") != line.has("limit")) {
            throw line.problem("MISSING_KEY", "a concentration limit needs both issued= and limit=");
        }
        script.heading("Haircut of " + asset);
        double kept = kept("history");
        if (security && line.has("covers") && !line.text("covers").equals(line.text("currency"))) {
            kept *= kept("fx-history");
        } else if (line.has("fx-history") || (!security && asset.equals(line.text("covers")))) {
            throw line.problem("BAD_VALUE", "covers= must name another currency than the asset's own");
        }
        List<String> pairs = new ArrayList<>(List.of(security ? "id" : "currency", asset));
        Stream.of("currency", "covers", "issued", "limit")
                .filter(line::has)
                .forEach(key -> pairs.addAll(List.of(key, line.text(key))));
        pairs.addAll(List.of("haircut", TextFormat.rounded(1 - kept, 4, RoundingMode.CEILING)));
        script.command(line, security ? "security" : "foreign-cash", pairs);
    }

    /** A haircut stands for up to a year (TCH 503.03(2)), so a calm spell must not set it: hence the ten-year floor. */
    private double kept(String key) {
        PriceHistory history = histories.get(line, key);
        double floor = model.changes() == MarginModel.Changes.AUTO ? model.floor() : 0;
        MarginModel steady = model.with(MarginModel.Changes.AUTO, floor).with(MarginModel.Tool.TEN_YEAR);
        Forecast forecast = histories.forecast(line, history, steady);
        if (forecast.absolute()) {
            throw line.wrong(key, "a history of prices above zero");
        }
        double days = line.within("days", 1, 250, DAYS_TO_SELL);
        double fall = forecast.times(Math.sqrt(days)).fall(1);
        script.note("haircut: a fall of " + TextFormat.percent(fall) + " over " + TextFormat.number(days)
                + " day(s), with the ten-year floor; " + PlanHistories.describe(history, forecast, steady));
        return 1 - fall;
    }
}
