package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Margin parameters, fees, prices and rates. */
final class Parameters {
    private final World world;

    Parameters(World world) {
        this.world = world;
    }

    Prediction marginRate(Order order) {
        Goods product = world.product(order, "product");
        Map<String, BigDecimal> rates = new HashMap<>();
        for (String key : List.of("scan-range", "inter-month", "spot", "spot-spread", "short-option-minimum")) {
            rates.put(key, order.money(key, product.currency));
        }
        return Prediction.accepted(() -> {
            product.scanRange = rates.get("scan-range");
            product.interMonth = rates.get("inter-month");
            product.spot = rates.get("spot");
            product.spotSpread = rates.get(order.has("spot-spread") ? "spot-spread" : "spot");
            product.shortOptionMinimum = rates.get("short-option-minimum");
        });
    }

    Prediction riskArray(Order order) {
        Contract series = world.liveSeries(order);
        List<BigDecimal> losses = order.numbers("losses");
        losses.forEach(loss -> Money.exact(loss, series.product.currency));
        BigDecimal delta = order.figure("delta");
        return Prediction.accepted(() -> {
            series.ownLosses = losses;
            series.ownDelta = delta;
        });
    }

    Prediction marginClass(Order order) {
        Goods product = world.product(order, "product");
        Goods leader = world.product(order, "with");
        Ruling.require(product.currency.equals(leader.currency), "a class has one currency");
        BigDecimal scale = order.has("delta-scale") ? order.positive("delta-scale") : BigDecimal.ONE;
        boolean leads = world.products.values().stream().anyMatch(other -> other != product && other.leader == product)
                || world.credits.values().stream().anyMatch(credit -> credit.a() == product || credit.b() == product)
                || !product.tiers.isEmpty();
        Ruling.outsideIf(product != leader && (leads || leader.leader != leader), "a class that joins another");
        return Prediction.accepted(() -> {
            product.leader = leader;
            product.deltaScale = scale;
        });
    }

    private Goods leader(Order order, String key) {
        Goods product = world.product(order, key);
        Ruling.outsideIf(product.leader != product, "a class named by a product that does not lead it");
        return product;
    }

    Prediction tier(Order order) {
        Goods product = leader(order, "product");
        long number = order.count("tier");
        Goods.Tier tier = new Goods.Tier(order.date("from"), order.date("to"));
        Ruling.require(number >= 1 && number <= 64 && !tier.to().isBefore(tier.from()), "bad tier");
        product.tiers.forEach((other, dates) -> Ruling.require(
                other == number
                        || dates.to().isBefore(tier.from())
                        || dates.from().isAfter(tier.to()),
                "tiers overlap"));
        return Prediction.accepted(() -> product.tiers.put(number, tier));
    }

    Prediction removeTier(Order order) {
        Goods product = leader(order, "product");
        long number = order.count("tier");
        Ruling.known(product.tiers.get(number), "tier");
        product.spreads
                .values()
                .forEach(spread ->
                        spread.legs().forEach(leg -> Ruling.require(leg.tier() != number, "a spread uses it")));
        return Prediction.accepted(() -> product.tiers.remove(number));
    }

    Prediction interMonth(Order order) {
        Goods product = leader(order, "product");
        List<Goods.Leg> legs = new ArrayList<>(legs(order, product, "a"));
        legs.addAll(legs(order, product, "b"));
        Goods.Spread spread = new Goods.Spread(legs, order.money("rate", product.currency));
        long priority = order.count("priority");
        return Prediction.acceptedIf(isUsual(priority), () -> product.spreads.put(priority, spread));
    }

    /** No range of priorities is documented. */
    private static boolean isUsual(long priority) {
        return priority >= 1 && priority <= 1000;
    }

    private static List<Goods.Leg> legs(Order order, Goods product, String side) {
        List<BigDecimal> tiers = order.numbers(side);
        List<BigDecimal> ratios = order.has("ratio-" + side)
                ? order.numbers("ratio-" + side)
                : Collections.nCopies(tiers.size(), BigDecimal.ONE);
        Ruling.require(ratios.size() == tiers.size(), "each tier has one ratio");
        List<Goods.Leg> legs = new ArrayList<>();
        for (int i = 0; i < tiers.size(); i++) {
            long tier = tiers.get(i).longValue();
            Ruling.require(Money.fits(tiers.get(i), 0) && product.tiers.containsKey(tier), "unknown tier");
            Ruling.require(legs.stream().noneMatch(leg -> leg.tier() == tier), "a tier is twice on one side");
            Ruling.require(Order.figure(ratios.get(i)).signum() > 0, "a ratio is not positive");
            legs.add(new Goods.Leg(tier, side.equals("a"), ratios.get(i)));
        }
        return legs;
    }

    Prediction interCommodity(Order order) {
        World.ClassCredit credit = new World.ClassCredit(
                leader(order, "a"),
                leader(order, "b"),
                order.positive("ratio-a"),
                order.positive("ratio-b"),
                order.share("credit"),
                order.is("same-side", "yes"));
        Ruling.require(
                credit.a() != credit.b() && credit.a().currency.equals(credit.b().currency),
                "two classes, one currency");
        long priority = order.count("priority");
        return Prediction.acceptedIf(isUsual(priority), () -> world.credits.put(priority, credit));
    }

    Prediction removeSpread(Order order) {
        Map<Long, ?> spreads = order.has("product") ? leader(order, "product").spreads : world.credits;
        Ruling.known(spreads.get(order.count("priority")), "spread");
        return Prediction.accepted(() -> spreads.remove(order.count("priority")));
    }

    Prediction impose(Order order) {
        Holder account = world.account(order, "account");
        String currency = Money.currency(order.text("currency"));
        BigDecimal amount = order.money("amount", currency);
        Ruling.require(amount.signum() > 0, "nothing is imposed");
        Holder portfolio = world.portfolio(account);
        List<String> key = chargeKey(account, order.text("id"));
        Ruling.require(!world.imposed.containsKey(key), "the charge is in force");
        return Prediction.accepted(() -> world.imposed.put(key, new World.Imposed(portfolio, currency, amount)));
    }

    Prediction lift(Order order) {
        List<String> key = chargeKey(world.account(order, "account"), order.text("charge"));
        Ruling.known(world.imposed.get(key), "charge");
        return Prediction.accepted(() -> world.imposed.remove(key));
    }

    /** A charge is on the account's portfolio, unless it was imposed while the account stood alone. */
    private List<String> chargeKey(Holder account, String id) {
        List<String> own = List.of(account.id(), id);
        return world.imposed.containsKey(own)
                ? own
                : List.of(world.portfolio(account).id(), id);
    }

    /** Stress moves bear on margin only through a rulebook key that is outside the model. */
    Prediction stress(Order order) {
        world.product(order, "product");
        Ruling.require(order.figure("up").signum() >= 0 && order.figure("down").signum() >= 0, "a move is negative");
        return Prediction.acceptedIf(
                order.number("up").max(order.number("down")).compareTo(BigDecimal.ONE) <= 0, () -> {});
    }

    Prediction fee(Order order) {
        Goods product = world.product(order, "product");
        BigDecimal fee = order.money("amount", product.currency);
        return Prediction.accepted(() -> product.fee = fee);
    }

    Prediction price(Order order) {
        Contract series = world.liveSeries(order);
        Dated price = new Dated(order.figure("settle"), world.requireOpenDay());
        return Prediction.accepted(() -> series.price = price);
    }

    Prediction underlyingPrice(Order order) {
        Goods product = world.product(order, "product");
        Dated price = new Dated(order.figure("price"), world.requireOpenDay());
        return Prediction.accepted(() -> product.underlyingPrice = price);
    }

    Prediction fx(Order order) {
        List<String> pair = List.of(Money.currency(order.text("from")), Money.currency(order.text("to")));
        Ruling.require(!pair.get(0).equals(pair.get(1)), "one currency");
        Dated rate = new Dated(order.positive("rate"), world.requireOpenDay());
        return Prediction.accepted(() -> world.rates.put(pair, rate));
    }

    Prediction deferredCharge(Order order) {
        Contract series = world.liveSeries(order);
        Ruling.require(series.isFuture(), "only futures bear it");
        Dated rate = new Dated(
                Money.times(order.is("payer", "longs") ? 1 : -1, order.share("rate")), world.requireOpenDay());
        return Prediction.accepted(() -> series.deferredRate = rate);
    }
}
