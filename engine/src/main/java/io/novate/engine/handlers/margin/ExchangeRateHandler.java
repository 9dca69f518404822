package io.novate.engine.handlers.margin;

import io.novate.codecs.sbe.FxDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.TentativeChange;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Booking;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Currency;
import io.novate.engine.products.ExchangeRates;
import io.novate.engine.products.Product;
import io.novate.engine.products.Quote;
import io.novate.engine.products.Series;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
        Conversion conversion = TentativeChange.of(set, rates.rate(from, to), rate, () -> new Conversion(quoted, to));
        command.accept();
        conversion.apply();
    }

    /**
     * The basis of each position at the new exchange rate. The constructor calculates and checks it, and {@link #apply}
     * puts it in force.
     */
    private final class Conversion {
        private final Map<Integer, Long> bases = new HashMap<>();
        private final List<Series> series;
        private final Remargining.Plan plan;
        private final Currency currency;
        private long turnover;
        private long nightTurnover;

        Conversion(List<Product> quoted, Currency currency) {
            this.currency = currency;
            series = quoted.stream()
                    .flatMap(product -> product.series().stream())
                    .filter(market.model::isLive)
                    .toList();
            plan = new Remargining(market).plan(series);
            market.pledges.checkValues();
            Positions positions = market.positions;
            for (Series held : series) {
                positions
                        .holders(held)
                        .forEach(position -> add(
                                position,
                                held,
                                positions.carried(position),
                                held.lastClose().price()));
            }
            if (!quoted.isEmpty()) {
                addToday(quoted);
            }
            market.overflowGuard.checkTurnover(currency, Math.addExact(turnover, nightTurnover));
        }

        private void addToday(List<Product> quoted) {
            market.trades.forEachToday((buyer, seller, traded, qty, price) -> {
                if (quoted.contains(traded.product())) {
                    add(position(buyer, traded), traded, qty, price);
                    add(position(seller, traded), traded, -qty, price);
                }
            });
            for (Booking booking : market.bookings.all()) {
                if (quoted.contains(booking.series().product())) {
                    bases.merge(position(booking.account(), booking.series()), booking.value(), Math::addExact);
                    turnover = Math.addExact(turnover, booking.turnover());
                }
            }
            nightTurnover = market.night
                    .trades()
                    .filter(trade -> quoted.contains(trade.series().product()))
                    .mapToLong(trade -> Math.absExact(trade.value()))
                    .reduce(0, Math::addExact);
        }

        /**
         * Finds a position's row, and opens one if there is none. A snapshot omits a position that was opened and
         * closed again at no gain, so its row can be missing after a restore.
         */
        private int position(Account account, Series traded) {
            return market.margins.findOrOpen(account, traded);
        }

        private void add(int position, Series held, long contracts, long price) {
            long value = contracts == 0 ? 0 : Math.multiplyExact(contracts, held.value(price));
            bases.merge(position, value, Math::addExact);
            turnover = Math.addExact(turnover, contracts > 0 ? Math.absExact(value) : 0);
        }

        void apply() {
            plan.revalue();
            // The hash map's order cannot affect the result, because these changes only add to sums.
            bases.forEach((position, basis) ->
                    market.positionUpdater.change(position, 0, 0, basis - market.positions.basis(position)));
            market.overflowGuard.addTurnover(currency, turnover);
            market.night.remargin();
            market.pledges.revalue();
        }
    }
}
