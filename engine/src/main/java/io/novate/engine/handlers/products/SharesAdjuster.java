package io.novate.engine.handlers.products;

import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.collateral.Asset;
import io.novate.engine.collateral.ClientMoney;
import io.novate.engine.collateral.Pledges;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.handlers.collateral.CollateralHandler;
import io.novate.engine.market.ContractRules;
import io.novate.engine.market.Market;
import io.novate.engine.products.Product;
import io.novate.engine.products.Quote;
import io.novate.engine.reservefund.Contribution;
import io.novate.engine.reservefund.ReserveFund;
import io.novate.engine.stock.CoveredCalls;
import io.novate.engine.stock.Obligations;
import io.novate.engine.stock.ShareExchange;
import io.novate.engine.stock.ShareExchanges;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Exchanges old shares for new ones wherever the clearing house counts them: lodged as collateral, pledged against
 * calls, contributed to the reserve fund, and due from exercises. A holding is rounded down to whole shares.
 */
final class SharesAdjuster implements Adjuster {
    /** A ratio has 4 decimals. */
    private static final long HALF_OF_LAST_DECIMAL = Fixed.ONE / 20_000;

    @Override
    public Set<Class<?>> adjusts() {
        return Set.of(
                Pledges.class,
                ClientMoney.class,
                CoveredCalls.class,
                Obligations.class,
                ReserveFund.class,
                ShareExchanges.class);
    }

    @Override
    public Change plan(Market market, ContractRules.CorporateAction action) {
        Product product = action.product();
        Map<CoveredCalls.Key, Long> covered = market.coveredCalls.contractsIn(product);
        Consumer<Command> exchange =
                market.shareExchanges.isDone(product, action.ratio()) ? command -> {} : planExchange(market, action);
        return new Change(applied -> {}, command -> {
            exchange.accept(command);
            market.shareExchanges.add(product, action.ratio());
            market.coveredCalls.coverAgain(covered);
        });
    }

    private static Consumer<Command> planExchange(Market market, ContractRules.CorporateAction action) {
        String security = action.product().terms().security();
        ShareExchange given = action.exchange();
        ShareExchange exchange = given == null ? ShareExchange.impliedBy(action.ratio()) : given;

        Consumer<Command> obligations = market.obligations.planExchange(
                security, exchange, product -> benefit(market, product, action.ratio(), exchange));
        Asset old = market.pledges.asset(security);
        if (old == null || old.isCash()) {
            return obligations;
        }
        long price = given == null
                ? Exact.share(old.price().price(), exchange.oldShares(), exchange.newShares())
                : Exact.times(old.price().price(), action.ratio());
        Asset asset = old.limitedTo(old.maxUnits() == Long.MAX_VALUE ? Long.MAX_VALUE : exchange.of(old.maxUnits()))
                .priced(
                        SeriesAdjuster.isEx(market, old.price())
                                ? old.price()
                                : new Quote(price, old.price().date()));
        Consumer<Command> holdings = planHoldings(market, old, asset, exchange);
        return command -> {
            market.pledges.asset(security, asset);
            market.clientMoney.exchange(asset, exchange::of);
            market.coveredCalls.exchange(action.product(), exchange);
            obligations.andThen(holdings).accept(command);
            market.pledges.revalue();
        };
    }

    /** Returns what an old share's price loses beyond the exchange. The ratio's own rounding is not a benefit. */
    private static long benefit(Market market, Product product, long ratio, ShareExchange exchange) {
        long ratioOfExchange = Exact.share(Fixed.ONE, exchange.oldShares(), exchange.newShares());
        if (Math.abs(ratioOfExchange - ratio) <= HALF_OF_LAST_DECIMAL) {
            return 0;
        }
        Quote price = product.underlying();
        long old = SeriesAdjuster.isEx(market, price)
                ? Exact.multiplyDivide(price.price(), Fixed.ONE, ratio)
                : price.price();
        return old - Exact.multiplyDivide(Exact.times(old, ratio), exchange.newShares(), exchange.oldShares());
    }

    private static Consumer<Command> planHoldings(Market market, Asset old, Asset asset, ShareExchange exchange) {
        List<Consumer<Command>> steps = new ArrayList<>();
        for (Pledges.Pledge pledge : market.pledges.of(old)) {
            long units = exchange.of(pledge.units());
            market.pledges.checkRoom(
                    pledge.owner(),
                    asset.equals(old)
                            ? Map.of(old, units - pledge.units())
                            : Map.of(asset, units, old, -pledge.units()));
            steps.add(command ->
                    new CollateralHandler(market).lodge(command, pledge.owner(), asset, units - pledge.units()));
        }
        for (Member member : market.accounts.members().all()) {
            long units = market.fund.of(member).units(old);
            if (units > 0) {
                Contribution contribution = market.fund.of(member).plus(old, exchange.of(units) - units);
                steps.add(command -> market.fund.put(command, member, contribution, BusinessDays.NONE));
            }
        }
        return command -> steps.forEach(step -> step.accept(command));
    }
}
