package io.novate.risk.calibrate;

import static java.util.Objects.requireNonNullElse;

import io.novate.risk.history.PriceHistory;
import io.novate.risk.numerics.TextFormat;
import io.novate.risk.volatility.Forecast;
import io.novate.risk.volatility.MarginModel;
import java.util.List;

/**
 * A product's scan range: the one-day price move that margin covers (TCH 502.01(1)).
 *
 * @param source the history on which the move was measured, which is the product's own or that of an index
 * @param scale the multiple of the index's move, or 1 if the product's own history was used
 */
record ScanRange(
        ContractTerms contract,
        MarginModel model,
        PriceHistory source,
        double scale,
        double price,
        Forecast forecast,
        String reason) {
    static ScanRange of(PlanLine rates, ContractTerms contract, MarginModel baseModel, PlanHistories histories) {
        MarginModel.Changes changes =
                requireNonNullElse(rates.choice("changes", List.of(MarginModel.Changes.values())), baseModel.changes());
        double floor = rates.has("floor") ? rates.number("floor") : baseModel.floor();
        MarginModel model = rates.withLocation(() -> baseModel.with(changes, floor));
        boolean indexed = rates.has("index") || rates.has("multiple");
        PriceHistory own = rates.has("history") || !indexed ? histories.get(rates, "history") : null;
        double price = own == null || rates.has("price") ? rates.number("price") : own.lastPrice();
        if (own != null && (!indexed || own.size() > model.lookBack())) {
            Forecast forecast = histories.forecast(rates, own, model);
            String reason =
                    PlanHistories.describe(own, forecast, model) + (indexed ? " (long enough to need no index)" : "");
            return new ScanRange(contract, model, own, 1, price, forecast, reason).validate(rates);
        }
        PriceHistory index = histories.get(rates, "index");
        double multiple = rates.within("multiple", 0.01, 20);
        // The floor is on the product's volatility, which is the index's times the multiple.
        Forecast forecast =
                histories.forecast(rates, index, rates.withLocation(() -> model.with(changes, floor / multiple)));
        String reason = "a short history, so " + TextFormat.number(multiple) + " times an index: fallback (b). "
                + PlanHistories.describe(index, forecast, model);
        return new ScanRange(contract, model, index, multiple, price, forecast.times(multiple), reason).validate(rates);
    }

    private ScanRange validate(PlanLine rates) {
        if (price <= 0 && !forecast.absolute()) {
            throw rates.error("BAD_VALUE", "log returns need a price above zero; give changes=absolute");
        }
        return this;
    }

    /** Returns the scan range in price units. */
    double points() {
        return forecast.rise(price);
    }

    double amount() {
        return points() * contract.pointValue();
    }
}
