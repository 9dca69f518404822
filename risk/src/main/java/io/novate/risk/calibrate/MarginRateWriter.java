package io.novate.risk.calibrate;

import io.novate.risk.history.PriceHistory;
import io.novate.risk.numerics.TextFormat;
import io.novate.risk.volatility.Forecast;
import io.novate.risk.volatility.MarginModel;
import java.util.ArrayList;
import java.util.List;

/** Writes a product's {@code margin-rate} (TCH 502.01(1) to (3)). */
record MarginRateWriter(PlanLine rates, ScanRange scan, PlanHistories histories, CommandScript script) {
    /** The default inter-month rate, as a share of the scan range. TCH's rates had this ratio in June 2015. */
    private static final double INTER_MONTH_SHARE = 0.25;

    private static final double SHORT_OPTION_SHARE = 0.05;

    void write(boolean hasOptions) {
        ContractTerms contract = scan.contract();
        script.heading(contract.id() + ", in " + contract.currency() + " a contract");
        script.comment("scan-range: " + scan.reason() + ";");
        script.comment("  from a price of " + TextFormat.number(scan.price()) + " that is a rise of "
                + TextFormat.number(scan.points()) + ", at " + TextFormat.number(contract.pointValue()) + " a point");
        List<String> pairs = new ArrayList<>(List.of(
                "product",
                contract.id(),
                "scan-range",
                contract.charge(scan.points()),
                "inter-month",
                contract.charge(interMonth()),
                "spot",
                contract.charge(spot())));
        if (hasOptions || rates.has("short-option-minimum")) {
            pairs.addAll(List.of("short-option-minimum", contract.charge(shortOptionMinimum())));
        }
        script.command(rates, "margin-rate", pairs);
    }

    private double interMonth() {
        if (!rates.has("near") && !rates.has("far") && !rates.has("spread-floor")) {
            double share = rates.within("inter-month-share", 0, 2, INTER_MONTH_SHARE);
            script.comment("inter-month: " + TextFormat.percent(share)
                    + " of the scan range; not measured, as no near= and far= were given");
            return share * scan.points();
        }
        rates.rejectBoth("near", "inter-month-share");
        PriceHistory spread = histories.get(rates, "far").minus(histories.get(rates, "near"));
        MarginModel model = scan.model().with(MarginModel.Changes.ABSOLUTE, rates.within("spread-floor", 0, 1e9, 0));
        Forecast forecast = histories.forecast(rates, spread, model);
        script.comment("inter-month: " + PlanHistories.describe(spread, forecast, model));
        return forecast.move();
    }

    /**
     * Returns the spot-month charge, in price units. The engine adds it to the scan risk, so it is only the part of the
     * spot month's move that exceeds the scan range.
     */
    private double spot() {
        double days = rates.within("spot-days", 1, 250, scan.contract().physical() ? 2 : 1);
        Forecast forecast = scan.forecast();
        double price = scan.price();
        String basis = "the same volatility, as no spot= was given";
        if (rates.has("spot")) {
            PriceHistory history = histories.get(rates, "spot");
            forecast = histories.forecast(rates, history, scan.model());
            price = history.lastPrice();
            basis = PlanHistories.describe(history, forecast, scan.model());
        }
        double move = forecast.times(Math.sqrt(days)).rise(price);
        script.comment("spot: what a rise of " + TextFormat.number(move) + " over " + TextFormat.number(days)
                + " day(s) exceeds the scan range by; " + basis);
        return Math.max(0, move - scan.points());
    }

    private double shortOptionMinimum() {
        if (rates.has("short-option-minimum")) {
            script.comment("short-option-minimum: as given");
            return rates.within("short-option-minimum", 0, 1e12)
                    / scan.contract().pointValue();
        }
        script.comment("short-option-minimum: " + TextFormat.percent(SHORT_OPTION_SHARE) + " of the scan range");
        return SHORT_OPTION_SHARE * scan.points();
    }
}
