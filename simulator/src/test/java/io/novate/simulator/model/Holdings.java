package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** What members do with positions: offsets, transfers, exercise notices and tenders. */
final class Holdings {
    private final World world;

    /** Goods in the vault that no tender has frozen, by account and product. */
    private final Map<List<String>, BigDecimal> freeGoods = new HashMap<>();

    Holdings(World world) {
        this.world = world;
    }

    private Stake stake(Order order, String account) {
        world.requireOpenDay();
        return world.stake(world.account(order, account), world.liveSeries(order));
    }

    Prediction offset(Order order) {
        Stake stake = stake(order, "account");
        long most = Math.min(stake.longQty() - stake.tenderedLong, stake.shortQty() - stake.tenderedShort);
        long qty = order.has("qty") ? order.quantity("qty") : most;
        Ruling.require(qty >= 1 && qty <= most, "too few to offset");
        return Prediction.accepted(() -> stake.offset(qty));
    }

    Prediction transfer(Order order) {
        Stake from = stake(order, "from");
        Ruling.outsideIf(order.has("to-member"), "an offer");
        Stake to = world.stake(world.account(order, "to"), from.series);
        long longQty = order.count("long");
        long shortQty = order.count("short");
        Ruling.require(Math.min(longQty, shortQty) >= 0 && Math.max(longQty, shortQty) > 0, "nothing to move");
        Ruling.require(longQty == 0 || longQty <= from.longQty() - from.tenderedLong, "too few longs");
        Ruling.require(shortQty == 0 || shortQty <= from.shortQty() - from.tenderedShort, "too few shorts");
        checkRoute(order, from.account, to.account);
        Ruling.require(longQty == 0 || !to.account.is("client-offset-claim"), "it holds only shorts");
        if (!to.account.keptGross()) {
            long net = to.longQty() - to.shortQty() + longQty - shortQty;
            Ruling.require(
                    Math.max(0, net) >= Math.min(to.tenderedLong, to.longQty()), "it would close tendered longs");
            Ruling.require(
                    Math.max(0, -net) >= Math.min(to.tenderedShort, to.shortQty()), "it would close tendered shorts");
        }
        // The engine is known to differ from the rule here: docs/simulator.md has an example.
        Ruling.outsideIf(from.series.isFuture() && from.tangled, "the prices of a tangled position");
        return Prediction.accepted(() -> {
            Stake.take(from.longs, longQty).forEach(lot -> move(from, to, lot.qty(), lot.price()));
            Stake.take(from.shorts, shortQty).forEach(lot -> move(from, to, -lot.qty(), lot.price()));
        });
    }

    private void checkRoute(Order order, Holder from, Holder to) {
        Ruling.require(!from.equals(to) && !to.is("apt", "sink", "suspense"), "nothing may go there");
        Ruling.require(!(from.is("sink") && to.is("daily")), "from a sink to a daily account");
        boolean oneMember = from.member().equals(to.member());
        boolean toClients = from.side().equals("house") && to.side().equals("client") && !from.is("suspense");
        Ruling.require(!(oneMember && toClients && order.is("reason", "error")), "an error cannot go to clients");
        Ruling.require(oneMember || !world.suspended.contains(to.member()), "the taker is suspended");
    }

    private static void move(Stake from, Stake to, long qty, BigDecimal price) {
        if (from.series.isFuture()) {
            from.legs.add(new Stake.Lot(-qty, price));
            to.deal(qty, price, false);
        } else {
            to.move(qty, price, false);
        }
    }

    Prediction exercise(Order order) {
        Stake stake = stake(order, "account");
        Contract series = stake.series;
        Ruling.require(!series.isFuture(), "not an option");
        Ruling.require(series.product.american || !world.openDay.isBefore(series.expiry), "not the day of expiry");
        long qty = order.quantity("qty");
        Ruling.require(qty <= stake.longQty() - Stake.total(stake.requests), "too few longs");
        return Prediction.accepted(() -> stake.requests.put(order.text("id"), qty));
    }

    Prediction deny(Order order) {
        Stake stake = stake(order, "account");
        Ruling.require(!stake.series.isFuture(), "not an option");
        long qty = order.quantity("qty");
        Ruling.require(
                qty <= stake.longQty() - Stake.total(stake.requests) - Stake.total(stake.denials), "too few longs");
        Ruling.require(
                withNotice(stake.account, order.text("id"), any -> any.denials).isEmpty(), "the denial stands");
        return Prediction.accepted(() -> stake.denials.put(order.text("id"), qty));
    }

    Prediction withdrawNotice(Order order, String key, Function<Stake, Map<String, Long>> kind) {
        world.requireOpenDay();
        Map<String, Long> notices = Ruling.known(
                withNotice(world.account(order, "account"), order.text(key), kind)
                        .orElse(null),
                key);
        return Prediction.accepted(() -> notices.remove(order.text(key)));
    }

    private Optional<Map<String, Long>> withNotice(Holder account, String id, Function<Stake, Map<String, Long>> kind) {
        return world.stakes.values().stream()
                .filter(stake -> stake.account.equals(account))
                .map(kind)
                .filter(notices -> notices.containsKey(id))
                .findAny();
    }

    Prediction vaultDeposit(Order order) {
        Holder account = world.account(order, "account");
        Goods product = world.product(order, "product");
        Ruling.require(product.physical, "not deliverable");
        Ruling.outsideIf(order.has("vault") || order.has("agent"), "a named vault or agent");
        BigDecimal qty = BigDecimal.valueOf(order.quantity("qty"));
        return Prediction.accepted(() -> freeGoods.merge(List.of(account.id(), product.id), qty, BigDecimal::add));
    }

    Prediction tender(Order order) {
        Stake stake = stake(order, "account");
        Goods product = stake.series.product;
        Ruling.require(product.physical && stake.series.isFuture(), "not deliverable");
        Ruling.require(!world.openDay.isBefore(stake.series.expiry), "not the last trading day");
        long qty = order.quantity("qty");
        Ruling.require(qty % product.deliveryUnit == 0, "not whole units");
        Ruling.outsideIf(order.has("with") || order.has("agreement"), "an agreed pair");
        Ruling.outsideIf(!order.has("direction") && stake.longQty() > 0 && stake.shortQty() > 0, "a tender either way");
        if (order.is("direction", "buy") || (!order.has("direction") && stake.longQty() > 0)) {
            Ruling.require(qty <= stake.longQty() - stake.tenderedLong, "too few longs");
            return Prediction.accepted(() -> stake.tenderedLong += qty);
        }
        Ruling.require(qty <= stake.shortQty() - stake.tenderedShort, "too few shorts");
        List<String> key = List.of(stake.account.id(), product.id);
        BigDecimal left = freeGoods.getOrDefault(key, BigDecimal.ZERO).subtract(BigDecimal.valueOf(qty));
        // What an earlier expiry froze or freed depends on its matching, which is drawn at random.
        boolean certain = world.series.values().stream().noneMatch(other -> other.product == product && other.ended);
        Ruling.require(!certain || left.signum() >= 0, "too few goods");
        return Prediction.acceptedIf(certain, () -> {
            stake.tenderedShort += qty;
            freeGoods.put(key, left);
        });
    }
}
