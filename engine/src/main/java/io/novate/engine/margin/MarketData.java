package io.novate.engine.margin;

import io.novate.codecs.sbe.LossesDecoder;
import io.novate.codecs.sbe.MarginRateDecoder;
import io.novate.codecs.sbe.PriceDecoder;
import io.novate.codecs.sbe.RiskArrayDecoder;
import io.novate.codecs.sbe.UnderlyingPriceDecoder;
import io.novate.engine.base.Command;
import io.novate.engine.base.Fixed;
import io.novate.engine.market.Market;
import io.novate.engine.products.MarginRates;
import io.novate.engine.products.Product;
import io.novate.engine.products.Quote;
import io.novate.engine.products.RiskArray;
import io.novate.engine.products.Series;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Prices and risk parameters. Each takes effect on margin at once, and stays in force until it is replaced. */
public final class MarketData {
    private final Market market;

    public MarketData(Market market) {
        this.market = market;
    }

    public void onMarginRate(MarginRateDecoder rate, Command command) {
        Product product = market.listings.products().require(rate.product());
        int decimals = product.currency().decimals();
        MarginRates rates = MarginRates.of(
                Fixed.notNegative(rate.scanRange(), decimals, "scan-range"),
                Fixed.charge(rate.interMonth(), decimals, "inter-month"),
                Fixed.charge(rate.shortOptionMinimum(), decimals, "short-option-minimum"));
        // A series listed later takes its weight from these rates, and by then it is too late to refuse them.
        Capacity.Weight.of(rates.futures(), rates, 0);
        change(
                command,
                product,
                product.series(),
                series -> Capacity.Weight.of(series.riskArray(rates), rates, series.settlementValue()),
                () -> product.rates(rates));
    }

    public void onRiskArray(RiskArrayDecoder risk, Command command) {
        Series series = market.listings.series().require(risk.series());
        market.listings.checkUnsettled(series);
        LossesDecoder given = risk.losses();
        long[] losses = new long[RiskArray.SCENARIOS];
        Arrays.setAll(
                losses,
                i -> Fixed.of(
                        given.mantissas(i), given.exponent(), series.currency().decimals(), "each loss"));
        RiskArray array = new RiskArray(losses, Fixed.of(risk.delta(), "delta"));
        change(
                command,
                series.product(),
                List.of(series),
                changed -> Capacity.Weight.of(array, series.product().rates(), series.settlementValue()),
                () -> series.overrideRiskArray(array));
    }

    public void onPrice(PriceDecoder price, Command command) {
        Series series = market.listings.series().require(price.series());
        market.listings.checkUnsettled(series);
        Quote quote = new Quote(Fixed.of(price.settle(), "settle"), market.days.requireOpen());
        Product product = series.product();
        change(
                command,
                product,
                List.of(series),
                changed -> Capacity.Weight.of(series.riskArray(), product.rates(), product.value(quote.price())),
                () -> series.settlement(quote));
    }

    public void onUnderlyingPrice(UnderlyingPriceDecoder price, Command command) {
        Product product = market.listings.products().require(price.product());
        Quote quote = new Quote(Fixed.of(price.price(), "price"), market.days.requireOpen());
        // Refuse a price whose value overflows now, when its sender can still see why.
        product.value(quote.price());
        command.accept();
        product.underlying(quote);
    }

    private void change(
            Command command,
            Product product,
            List<Series> changed,
            Function<Series, Capacity.Weight> newWeight,
            Runnable change) {
        if (!changed.isEmpty()) {
            market.capacity.checkWeights(product, changed, newWeight);
        }
        command.accept();
        market.margins.revalue(changed, change);
        changed.forEach(market.capacity::reweigh);
    }
}
