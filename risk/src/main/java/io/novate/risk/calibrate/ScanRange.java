package io.novate.risk.calibrate;

import static java.util.Objects.requireNonNullElse;

import io.novate.risk.history.PriceHistory;
import io.novate.risk.numerics.TextFormat;
import io.novate.risk.volatility.Forecast;
import io.novate.risk.volatility.MarginModel;
import java.util.List;

/**
 * A product's move for one day (TCH 502.01(1)).
 *
 * @param source the history that it was measured on: the product's own, or an index
 * @param scale the multiple of the index, or 1
 */
record ScanRange(
        ContractTerms contract,
        MarginModel model,
        PriceHistory source,
        double scale,
        double price,
        Forecast forecast,
        String reason) {
    static ScanRange of(PlanLine rates, ContractTerms contract, MarginModel common, PlanHistories histories) {
        MarginModel.Changes changes =
                requireNonNullElse(rates.choice("changes", List.of(MarginModel.Changes.values())), common.changes());
        double floor = rates.has("floor") ? rates.number("floor") : common.floor();
        MarginModel model = rates.placed(() -> common.with(changes, floor));
        boolean indexed = rates.has("index") || rates.has("multiple");
        PriceHistory own = rates.has("history") || !indexed ? histories.get(rates, "history") : null;
        double price = own == null || rates.has("price") ? rates.number("price") : own.lastPrice();
        if (own != null && (!indexed || own.size() > model.lookBack())) {
            Forecast forecast = histories.forecast(rates, own, model);
            String reason =
                    PlanHistories.describe(own, forecast, model) + (indexed ? " (long enough to need no index)" : "");
            return new ScanRange(contract, model, own, 1, price, forecast, reason).checked(rates);
        }
        PriceHistory index = histories.get(rates, "index");
        double multiple = rates.within("multiple", 0.01, 20);
        // The floor is on the product's volatility, which is the index's times the multiple.
        Forecast forecast = histories.forecast(rates, index, rates.placed(() -> model.with(changes, floor / multiple)));
        String reason = "a short history, so " + TextFormat.number(multiple) + " times an index: fallback (b). "
                + PlanHistories.describe(index, forecast, model);
        return new ScanRange(contract, model, index, multiple, price, forecast.times(multiple), reason).checked(rates);
    }

    private ScanRange checked(PlanLine rates) {
        if (price <= 0 && !forecast.absolute()) {
            throw rates.problem(
                    "BAD_VALUE", "log returns say nothing of a price that is not above zero; give changes=absolute");
        }
        return this;
    }

    /** In price units. */
    double points() {
        return forecast.rise(price);
    }

    double money() {
        return points() * contract.pointValue();
    }
}
