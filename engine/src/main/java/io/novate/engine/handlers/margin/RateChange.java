package io.novate.engine.handlers.margin;

import io.novate.engine.base.TentativeChange;
import io.novate.engine.margin.MarginClasses;
import io.novate.engine.market.Market;
import io.novate.engine.products.Product;
import java.util.function.Consumer;

/**
 * Applies a corporate action to margin under rules version 1 (TCH 503.04). The rates of the class's tier spreads are
 * multiplied by the action's ratio, like its other rates.
 */
public final class RateChange {
    private RateChange() {}

    /**
     * Makes a change to a product and its series, and undoes it if margin totals could then overflow.
     *
     * @param change makes the change when given true, and undoes it when given false
     * @return the step that puts the new margin in force, to be run once the command is accepted
     */
    public static Runnable attempt(Market market, Product product, long ratio, Consumer<Boolean> change) {
        MarginClasses.Tiering old = market.classes.tiering(product);
        MarginClasses.Tiering adjusted = old.times(ratio);
        Consumer<Boolean> both = change.andThen(made -> market.classes.tiering(product, made ? adjusted : old));
        return TentativeChange.of(both, false, true, () -> new Remargining(market).planClass(product))::revalue;
    }
}
