package io.novate.engine.handlers.margin;

import io.novate.codecs.Decimals;
import io.novate.codecs.sbe.LossesDecoder;
import io.novate.codecs.sbe.MarginRateDecoder;
import io.novate.codecs.sbe.PriceDecoder;
import io.novate.codecs.sbe.RiskArrayDecoder;
import io.novate.codecs.sbe.UnderlyingPriceDecoder;
import io.novate.engine.base.Command;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.TentativeChange;
import io.novate.engine.market.Market;
import io.novate.engine.products.MarginRates;
import io.novate.engine.products.Product;
import io.novate.engine.products.Quote;
import io.novate.engine.products.RiskArray;
import io.novate.engine.products.Series;
import java.util.Arrays;
import java.util.List;

/** Takes prices and risk parameters. Each takes effect on margin at once, and stays in force until it is replaced. */
public final class MarketDataHandler {
    private final Market market;
    private final Remargining remargining;

    public MarketDataHandler(Market market) {
        this.market = market;
        this.remargining = new Remargining(market);
    }

    /** Sets a product's scan range and margin charges (TCH 502.01), and margins its class again. */
    public void onMarginRate(MarginRateDecoder rate, Command command) {
        Product product = market.listings.products().require(rate.product());
        int decimals = product.currency().decimals();
        long spot = Fixed.charge(rate.spot(), decimals, "spot");
        MarginRates rates = new MarginRates(
                RiskArray.ofFuture(Fixed.notNegative(rate.scanRange(), decimals, "scan-range")),
                Fixed.charge(rate.interMonth(), decimals, "inter-month"),
                spot,
                Decimals.isPresent(rate.spotSpread())
                        ? Fixed.notNegative(rate.spotSpread(), decimals, "spot-spread")
                        : spot,
                Fixed.charge(
                        rate.shortOptionMinimum(),
                        decimals,
                        "short-option-minimum"), // A frame of the first schema has no such field.
                rate.nextMonth() == null ? 0 : Fixed.charge(rate.nextMonth(), decimals, "next-month"));
        acceptAndRevalue(
                command,
                TentativeChange.of(product::rates, product.rates(), rates, () -> remargining.planClass(product)));
    }

    /** Sets a series' loss in each scenario and its delta (TCH 502.01(1)), and margins its holders again. */
    public void onRiskArray(RiskArrayDecoder risk, Command command) {
        Series series = market.listings.unsettled(risk.series());
        LossesDecoder given = risk.losses();
        long[] losses = new long[RiskArray.SCENARIOS];
        Arrays.setAll(
                losses,
                i -> Fixed.of(
                        given.mantissas(i), given.exponent(), series.currency().decimals(), "each loss"));
        RiskArray array = new RiskArray(losses, Fixed.of(risk.delta(), "delta"));
        acceptAndRevalue(
                command,
                TentativeChange.of(
                        series::ownArray, series.ownArray(), array, () -> remargining.plan(List.of(series))));
    }

    /** Sets a series' settlement price for the open day, and marks its positions to market (TCH 504.01). */
    public void onPrice(PriceDecoder price, Command command) {
        Series series = market.listings.unsettled(price.series());
        Quote quote = new Quote(Fixed.of(price.settle(), "settle"), market.days.requireOpen());
        market.rules().contracts().checkSettlementPrice(series, quote.price());
        acceptAndRevalue(
                command,
                TentativeChange.of(
                        series::settlement, series.settlement(), quote, () -> remargining.plan(List.of(series))));
        market.history.onPriced(series);
    }

    private static void acceptAndRevalue(Command command, Remargining.Plan plan) {
        command.accept();
        plan.revalue();
    }

    /** Sets the open day's price of a product's underlying, against which its options are exercised (TCH 405.04(2)). */
    public void onUnderlyingPrice(UnderlyingPriceDecoder price, Command command) {
        Product product = market.listings.products().require(price.product());
        Quote quote = new Quote(Fixed.of(price.price(), "price"), market.days.requireOpen());
        // If the price's value overflows, reject this command now and not the close later.
        product.value(quote.price(), product.terms().multiplier());
        command.accept();
        product.underlying(quote);
    }

    /** Margins every series again when a new month starts, because the spot month has changed. */
    public void onNewMonth() {
        // The overflow check has already allowed for the spot charge in every month, so this cannot fail.
        remargining.plan(market.listings.series().all()).revalue();
    }

    /**
     * Margins every position again after the rules version has changed. No contract's weight changes, so this cannot
     * fail.
     */
    public void onNewMarginMethod() {
        remargining.plan(market.listings.series().all()).rebuild();
    }
}
