package io.novate.engine.handlers.products;

import io.novate.codecs.sbe.DeferredChargeDecoder;
import io.novate.codecs.sbe.FeeDecoder;
import io.novate.codecs.sbe.Payer;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.market.Market;
import io.novate.engine.products.Product;
import io.novate.engine.products.Quote;
import io.novate.engine.products.Series;

/** Sets the rates of the deferred charge (TCH 405.02/1) and of clearing fees. Both are zero until they are set. */
public final class ChargeRateHandler {
    private final Market market;

    public ChargeRateHandler(Market market) {
        this.market = market;
    }

    /**
     * Sets the open day's deferred charge rate for a future, and whether the longs or the shorts pay it at the close
     * (TCH 405.02/1).
     */
    public void onDeferredCharge(DeferredChargeDecoder given, Command command) {
        Series series = market.listings.unsettled(given.series());
        if (series.isOption()) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, series.id() + " is an option, and only futures bear a deferred charge");
        }
        long rate = Fixed.share(given.rate(), "rate");
        Quote charge = new Quote(given.payer() == Payer.LONGS ? rate : -rate, market.days.requireOpen());
        command.accept();
        series.deferredCharge(charge);
    }

    /** Sets a product's clearing fee for one contract. Each side of a trade pays it at the close. */
    public void onFee(FeeDecoder given, Command command) {
        Product product = market.listings.products().require(given.product());
        long fee = Fixed.notNegative(given.amount(), product.currency().decimals(), "amount");
        command.accept();
        product.fee(fee);
    }
}
