package io.novate.simulator.model;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The rulebook, members, accounts, products and series. */
final class Registry {
    /** Rulebook keys that the model follows, or that bear on nothing in it. Any other may refuse what it would not. */
    private static final Set<String> UNDERSTOOD = Set.of(("name exercise-threshold exercise-at-threshold window-days"
                    + " non-cash-share withhold-losses odd-lot-fine utc-offset-minutes call-time call-minutes"
                    + " approve-calls"
                    + " approval-threshold amend-days amend-time long-only-time offer-days delivery-deposit"
                    + " delivery-fine"
                    + " non-conforming-days stock-settlement-days stock-margin late-charge stress-members fund-days"
                    + " fund-cover top-up-days top-up-time assessment-cap")
            .split(" "));

    private final World world;
    private final Memory memory;

    Registry(World world, Memory memory) {
        this.world = world;
        this.memory = memory;
    }

    Prediction rulebook(Order order) {
        boolean samePreset = order.is("name", world.rules.getOrDefault("name", "tch"));
        Ruling.require(
                samePreset || (world.members.isEmpty() && world.products.isEmpty() && world.today() == null),
                "the preset is fixed");
        Ruling.outsideIf(!UNDERSTOOD.containsAll(order.values().keySet()), "a rulebook limit or cut-off");
        if (order.has("non-cash-share")) {
            order.share("non-cash-share");
        }
        return Prediction.acceptedIf(samePreset && order.values().size() == 1, () -> {
            if (!samePreset) {
                world.rules.clear();
            }
            world.rules.putAll(order.values());
        });
    }

    Prediction member(Order order) {
        Ruling.outsideIf(order.is("category", "non-clearing"), "a non-clearing participant");
        return memory.define(order, Map.of("category", "direct"), () -> () -> world.members.add(order.text("id")));
    }

    Prediction suspend(Order order, boolean suspend) {
        String member = world.member(order);
        Ruling.require(world.suspended.contains(member) != suspend, "the member is so already");
        return Prediction.accepted(suspend ? () -> world.suspended.add(member) : () -> world.suspended.remove(member));
    }

    Prediction account(Order order) {
        Ruling.outsideIf(
                Stream.of("trader", "classes", "approved", "broker", "long-only")
                        .anyMatch(order::has),
                "a trader's or broker's account");
        String type = order.text("type");
        String usual = Holder.isKeptGross(type) ? "gross" : "net";
        Holder account = new Holder(
                order.text("id"),
                order.text("member"),
                type,
                order.text("keeping", usual).equals("gross"),
                order.is("offset", "auto"));
        if (account.equals(world.accounts.get(account.id()))) {
            throw Ruling.duplicate();
        }
        Ruling.require(!world.accounts.containsKey(account.id()), "the id is in use");
        world.member(order);
        Ruling.require(account.is("house") || order.text("keeping", usual).equals(usual), "it cannot be kept so");
        return Prediction.accepted(() -> {
            world.accounts.put(account.id(), account);
            if (account.is("client-offset-claim")) {
                world.provided(account.member(), "suspense");
            }
        });
    }

    Prediction product(Order order) {
        Map<String, String> defaults =
                new HashMap<>(Map.of("exercise", "european", "quote-currency", order.text("currency")));
        if (order.is("settlement", "physical")) {
            defaults.putAll(Map.of("delivery-unit", "1", "security", order.text("id")));
        }
        Prediction prediction = memory.define(order, defaults, () -> {
            Goods product = new Goods(order);
            return () -> world.products.put(product.id, product);
        });
        boolean plain = order.is("settlement", "physical") || !(order.has("delivery-unit") || order.has("security"));
        return Prediction.acceptedIf(plain, prediction.effect());
    }

    Prediction series(Order order) {
        Map<String, String> defaults =
                order.is("kind", "future") ? Map.of("close-out", order.text("expiry")) : Map.of();
        Prediction prediction = memory.define(order, defaults, () -> {
            Contract underlying = order.has("underlying")
                    ? Ruling.known(world.series.get(order.text("underlying")), "underlying")
                    : null;
            Contract series = new Contract(order, world.product(order, "product"), underlying);
            Ruling.require(series.isFuture() || !order.has("close-out"), "only a future has a close-out date");
            checkTerms(series);
            return () -> world.series.put(series.id, series);
        });
        return Prediction.acceptedIf(!order.has("underlying") && !order.has("close-out"), prediction.effect());
    }

    private void checkTerms(Contract series) {
        Ruling.require(series.isFuture() == (series.strike == null), "options have strikes, and futures none");
        Ruling.require(!series.end.isBefore(series.expiry), "it closes out before it expires");

        Ruling.require(
                series.underlying == null || (!series.isFuture() && series.underlying.isFuture()), "bad underlying");
        Ruling.require(world.lastClosed == null || series.expiry.isAfter(world.lastClosed), "it has expired");
        Ruling.require(world.openDay == null || !series.expiry.isBefore(world.openDay), "it has expired");
    }

    Prediction holiday(Order order) {
        LocalDate date = order.date("date");
        boolean cancel = order.is("cancel", "yes");
        return Prediction.acceptedIf(
                !cancel && (world.today() == null || date.isAfter(world.nextBusinessDay())),
                cancel ? () -> world.holidays.remove(date) : () -> world.holidays.add(date));
    }
}
