package io.novate.engine.handlers.margin;

import io.novate.engine.accounts.Account;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Booking;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The basis and margin of some products' positions after their contracts' value has changed. It is calculated and
 * checked first, and {@link #apply} puts it in force.
 */
public final class Revaluation {
    private final Market market;

    private final Map<Integer, Long> bases = new HashMap<>();

    private final Remargining.Plan plan;
    private final Currency currency;
    private long turnover;
    private long nightTurnover;

    /** Plans for products whose exchange rate has just been set. */
    static Revaluation atNewRate(Market market, List<Product> quoted, Currency currency) {
        return new Revaluation(market, quoted, currency, new Remargining(market).plan(liveSeries(market, quoted)));
    }

    /** Plans for a product whose terms and rates a corporate action has just set. */
    public static Revaluation afterCorporateAction(Market market, Product product) {
        return new Revaluation(
                market, List.of(product), product.currency(), new Remargining(market).planClass(product));
    }

    private static List<Series> liveSeries(Market market, List<Product> products) {
        return products.stream()
                .flatMap(product -> product.series().stream())
                .filter(market.model::isLive)
                .toList();
    }

    private Revaluation(Market market, List<Product> quoted, Currency currency, Remargining.Plan plan) {
        this.market = market;
        this.currency = currency;
        this.plan = plan;

        market.pledges.checkValues();
        Positions positions = market.positions;
        for (Series held : liveSeries(market, quoted)) {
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
        boolean open = market.days.today() != BusinessDays.NONE;
        market.trades.forEachToday((buyer, seller, traded, qty, price) -> {
            if (open && quoted.contains(traded.product())) {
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

    public void apply() {
        plan.revalue();
        // The hash map's order cannot affect the result, because these changes only add to sums.
        bases.forEach((position, basis) ->
                market.positionUpdater.change(position, 0, 0, basis - market.positions.basis(position)));
        market.overflowGuard.addTurnover(currency, turnover);
        market.night.remargin();
        market.pledges.revalue();
    }
}
