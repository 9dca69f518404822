package io.novate.engine.handlers.reservefund;

import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.StressDecoder;
import io.novate.codecs.sbe.StressValueDecoder;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.market.Market;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;

/** Takes the price moves that the stress test uses. */
public final class StressHandler {
    private final Market market;

    public StressHandler(Market market) {
        this.market = market;
    }

    /** Sets the rates by which a product's price rises and falls in the stress test (SEOCH 11.2.2). */
    public void onStress(StressDecoder given, Command command) {
        Product product = market.listings.products().require(given.product());
        long up = Fixed.notNegative(given.up(), Fixed.DECIMALS, "up");
        long down = Fixed.notNegative(given.down(), Fixed.DECIMALS, "down");
        command.accept();
        market.stress.setRates(product, up, down);
    }

    /** Sets the prices that an option series would have after the stress test's rise and after its fall. */
    public void onStressValue(StressValueDecoder given, Command command) {
        Series series = market.listings.unsettled(given.series());
        if (!series.isOption()) {
            throw new CommandRejectedException(
                    Reason.NOT_AN_OPTION, series + " is a future; give its product's rates with stress");
        }
        long up = Fixed.of(given.up(), "up");
        long down = Fixed.of(given.down(), "down");
        command.accept();
        market.stress.setPrices(series, up, down);
    }
}
