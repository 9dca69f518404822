package io.novate.engine.handlers.margin;

import io.novate.engine.base.Exact;
import io.novate.engine.base.TentativeChange;
import io.novate.engine.margin.MarginClasses;
import io.novate.engine.margin.TierSpread;
import io.novate.engine.market.Market;
import io.novate.engine.products.Product;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Puts a corporate action in force on margin: the class's tiered rates follow the price, as its other rates do. */
public final class RateChange {
    private RateChange() {}

    /**
     * Makes a change to a product and its series, and takes it back if the market would no longer fit.
     *
     * @param change given true it makes the change, and given false it takes it back
     * @return what puts the new margin in force, once the command is accepted
     */
    public static Runnable attempt(Market market, Product product, long ratio, Consumer<Boolean> change) {
        MarginClasses.Tiering old = market.classes.tiering(product);
        SortedMap<Long, TierSpread> spreads = new TreeMap<>(old.spreads());
        spreads.replaceAll(
                (priority, spread) -> new TierSpread(priority, spread.legs(), Exact.times(spread.rate(), ratio)));
        Consumer<Boolean> both = change.andThen(
                made -> market.classes.tiering(product, made ? new MarginClasses.Tiering(old.tiers(), spreads) : old));
        return TentativeChange.of(both, false, true, () -> new Remargining(market).planClass(product))::revalue;
    }
}
