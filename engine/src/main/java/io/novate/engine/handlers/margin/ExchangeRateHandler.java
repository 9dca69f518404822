package io.novate.engine.handlers.margin;

import io.novate.codecs.sbe.FxDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.TentativeChange;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import io.novate.engine.products.ExchangeRates;
import io.novate.engine.products.Product;
import io.novate.engine.products.Quote;
import java.util.List;
import java.util.function.Consumer;

/** Takes exchange rates (TCH 504.01, 405.03). */
public final class ExchangeRateHandler {
    private final Market market;
    private final ExchangeRates rates;

    public ExchangeRateHandler(Market market) {
        this.market = market;
        this.rates = market.listings.exchangeRates();
    }

    /**
     * Sets the open day's rate between two currencies, and revalues the positions quoted in the source currency and the
     * collateral lodged in it. A position's basis changes too, because variation converts both its old and its new
     * price at the day's rate.
     */
    public void onFx(FxDecoder fx, Command command) {
        Currency from = Currency.of(fx.source());
        Currency to = Currency.of(fx.target());
        if (from.equals(to)) {
            throw new CommandRejectedException(Reason.INVALID_VALUE, "from and to must be different currencies");
        }
        Quote rate = new Quote(Fixed.positive(fx.rate(), Fixed.DECIMALS, "rate"), market.days.requireOpen());
        List<Product> quoted = market.listings.products().all().stream()
                .filter(product -> product.terms().quoteCurrency().equals(from)
                        && product.currency().equals(to))
                .toList();
        Consumer<Quote> set = quote -> {
            rates.set(from, to, quote);
            quoted.forEach(product -> product.convertAt(rates));
        };
        Revaluation revaluation =
                TentativeChange.of(set, rates.rate(from, to), rate, () -> Revaluation.atNewRate(market, quoted, to));
        command.accept();
        revaluation.apply();
    }
}
