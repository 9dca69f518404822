package io.novate.simulator.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Collateral: what is admitted, what is lodged, and the calls that follow. */
final class Custody {
    private final World world;
    private final Trading trading;
    private final Map<String, Terms> admitted = new HashMap<>();
    private final Map<String, Dated> prices = new HashMap<>();
    private final Map<Lodging, BigDecimal> lodged = new HashMap<>();

    /** Those that may have a call to meet. The model does not follow a call's life. */
    private final Set<Purse> called = new HashSet<>();

    private record Terms(String currency, String covers, BigDecimal haircut, BigDecimal mostUnits, boolean cash) {}

    private record Lodging(Purse purse, String asset) {}

    record Standing(
            BigDecimal requirement, BigDecimal cash, BigDecimal nonCash, BigDecimal accrued, boolean incomplete) {
        BigDecimal call() {
            return lack(cash);
        }

        BigDecimal shortfall() {
            return lack(cash.add(accrued));
        }

        private BigDecimal lack(BigDecimal money) {
            return requirement
                    .subtract(money)
                    .subtract(nonCash)
                    .max(money.negate())
                    .max(BigDecimal.ZERO);
        }
    }

    Custody(World world, Trading trading) {
        this.world = world;
        this.trading = trading;
    }

    Prediction security(Order order) {
        Ruling.require(!Money.isCurrency(order.text("id")), "a currency is no security");
        Ruling.require(order.has("issued") == order.has("limit"), "a limit needs the number issued");
        String currency = Money.currency(order.text("currency"));
        BigDecimal most = order.has("limit")
                ? Money.times(order.quantity("issued"), order.share("limit")).setScale(0, RoundingMode.DOWN)
                : null;
        return admit(
                order.text("id"),
                new Terms(
                        currency, Money.currency(order.text("covers", currency)), order.share("haircut"), most, false));
    }

    Prediction foreignCash(Order order) {
        String currency = Money.currency(order.text("currency"));
        Ruling.require(!order.is("covers", currency), "it covers itself");
        return admit(
                currency,
                new Terms(currency, Money.currency(order.text("covers")), order.share("haircut"), null, true));
    }

    private Prediction admit(String asset, Terms terms) {
        Terms old = admitted.getOrDefault(asset, terms);
        Ruling.outsideIf(
                !old.currency.equals(terms.currency) || !old.covers.equals(terms.covers),
                "an asset's currency changes");
        return Prediction.accepted(() -> admitted.put(asset, terms));
    }

    Prediction securityPrice(Order order) {
        Ruling.require(!Ruling.known(admitted.get(order.text("security")), "security").cash, "cash has no price");
        Dated price = new Dated(order.figure("price"), world.requireOpenDay());
        Ruling.require(price.value().signum() >= 0, "a negative price");
        return Prediction.accepted(() -> prices.put(order.text("security"), price));
    }

    Prediction deposit(Order order) {
        String asset = order.text("asset");
        Terms terms = admitted.get(asset);
        boolean settles = world.products.values().stream().anyMatch(product -> product.currency.equals(asset));
        boolean ownRight = order.has("covers") ? order.is("covers", asset) : terms == null || (terms.cash && settles);
        Lodging place = place(order, ownRight);
        BigDecimal amount = amount(order);
        if (!ownRight) {
            for (Dated input : inputs(asset)) {
                Ruling.require(input != null, "no price or rate");
                Ruling.require(
                        world.lastClosed == null || !input.day().isBefore(world.lastClosed), "a stale price or rate");
            }
        }
        return Prediction.accepted(() -> change(place, amount));
    }

    Prediction withdraw(Order order) {
        String asset = order.text("asset");
        BigDecimal amount = amount(order);
        BigDecimal cash =
                world.cash.getOrDefault(new Purse(world.member(order), order.text("side"), asset), BigDecimal.ZERO);
        boolean ownRight = order.has("covers")
                ? order.is("covers", asset)
                : !admitted.containsKey(asset) || cash.compareTo(amount) >= 0;
        Lodging place = place(order, ownRight);
        Ruling.require(
                (ownRight ? cash : lodged.getOrDefault(place, BigDecimal.ZERO)).compareTo(amount) >= 0,
                "it has too little");
        change(place, amount.negate());
        Standing now = standings(trading.withNightTrades()).get(place.purse);
        // The open day's close will call what is lacking without the night's trades.
        Standing atClose =
                world.openDay == null ? now : standings(world.stakes.values()).get(place.purse);
        change(place, amount);
        Ruling.require(!isIncomplete(place.purse), "margin is incomplete");
        Ruling.require(now.call().max(atClose.call()).signum() == 0, "it would leave a call");
        boolean covered = now.shortfall().max(atClose.shortfall()).signum() == 0;
        Ruling.require(covered || world.word("withhold-losses", "no", "no").equals("no"), "it would leave a shortfall");
        return Prediction.acceptedIf(covered || !called.contains(place.purse), () -> change(place, amount.negate()));
    }

    private boolean isIncomplete(Purse purse) {
        return Stream.of(trading.withNightTrades(), world.stakes.values())
                .flatMap(stakes -> standings(stakes).entrySet().stream())
                .anyMatch(any -> any.getKey().isBeside(purse) && any.getValue().incomplete);
    }

    private Lodging place(Order order, boolean ownRight) {
        String asset = order.text("asset");
        String currency = ownRight ? Money.currency(asset) : Ruling.known(admitted.get(asset), "asset").covers;
        Ruling.require(order.text("covers", currency).equals(currency), "it does not cover that");
        return new Lodging(new Purse(world.member(order), order.text("side"), currency), asset);
    }

    private static BigDecimal amount(Order order) {
        String asset = order.text("asset");
        BigDecimal amount = Money.isCurrency(asset) ? order.money("amount", asset) : order.number("amount");
        Ruling.require(amount.signum() > 0 && (Money.isCurrency(asset) || Money.fits(amount, 0)), "bad amount");
        return amount;
    }

    private void change(Lodging place, BigDecimal amount) {
        if (place.asset.equals(place.purse.currency())) {
            world.cash.merge(place.purse, amount, BigDecimal::add);
        } else {
            lodged.merge(place, amount, BigDecimal::add);
        }
    }

    /** An asset's price and its rate. Either may be null. */
    private List<Dated> inputs(String asset) {
        Terms terms = admitted.get(asset);
        Dated price = terms.cash ? new Dated(BigDecimal.ONE, world.today()) : prices.get(asset);
        return Arrays.asList(price, world.rate(terms.currency, terms.covers));
    }

    boolean hasTodaysInputs() {
        return lodged.entrySet().stream()
                .filter(held -> held.getValue().signum() > 0)
                .flatMap(held -> inputs(held.getKey().asset).stream())
                .allMatch(input -> Dated.isOf(input, world.openDay));
    }

    private BigDecimal value(Purse purse, boolean cash) {
        BigDecimal sum = BigDecimal.ZERO;
        for (Map.Entry<Lodging, BigDecimal> held : lodged.entrySet()) {
            Terms terms = admitted.get(held.getKey().asset);
            if (held.getKey().purse.equals(purse) && terms.cash == cash) {
                BigDecimal value = terms.mostUnits == null
                        ? held.getValue()
                        : held.getValue().min(terms.mostUnits);
                for (Dated input : inputs(held.getKey().asset)) {
                    value = value.multiply(input.value());
                }
                sum = sum.add(
                        Money.roundDown(value.multiply(BigDecimal.ONE.subtract(terms.haircut)), purse.currency()));
            }
        }
        return sum;
    }

    Map<Purse, Standing> standings(Collection<Stake> stakes) {
        return standings(stakes, Requirement.of(world, stakes));
    }

    Map<Purse, Standing> standings(Collection<Stake> stakes, Map<Requirement.Key, Requirement> margins) {
        Map<Purse, BigDecimal> required = new HashMap<>();
        Map<Purse, BigDecimal> accrued = new HashMap<>();
        Set<Purse> incomplete = new HashSet<>();
        margins.forEach((key, margin) -> {
            required.merge(Purse.of(key.account(), key.currency()), margin.total(), BigDecimal::add);
            if (margin.incomplete) {
                incomplete.add(Purse.of(key.account(), key.currency()));
            }
        });
        stakes.forEach(stake -> accrued.merge(
                Purse.of(stake.account, stake.series.product.currency), world.accrued(stake), BigDecimal::add));
        Set<Purse> purses = new HashSet<>(world.cash.keySet());
        purses.addAll(required.keySet());
        purses.addAll(accrued.keySet());
        lodged.keySet().forEach(place -> purses.add(place.purse));
        BigDecimal share = world.rule("non-cash-share", "1", "0.5");
        Map<Purse, Standing> standings = new HashMap<>();
        for (Purse purse : purses) {
            BigDecimal requirement = required.getOrDefault(purse, BigDecimal.ZERO);
            BigDecimal securities = value(purse, false);
            if (share.compareTo(BigDecimal.ONE) < 0) {
                securities = securities.min(Money.roundDown(requirement.multiply(share), purse.currency()));
            }
            standings.put(
                    purse,
                    new Standing(
                            requirement,
                            world.cash.getOrDefault(purse, BigDecimal.ZERO),
                            securities.add(value(purse, true)),
                            accrued.getOrDefault(purse, BigDecimal.ZERO),
                            incomplete.contains(purse)));
        }
        return standings;
    }

    /** At a close, earlier calls end. Within a day they may stand. */
    void makeCalls(boolean close) {
        if (close) {
            called.clear();
        }
        standings(close ? world.stakes.values() : trading.withNightTrades()).forEach((purse, standing) -> {
            if (standing.shortfall().signum() > 0) {
                called.add(purse);
            }
        });
    }
}
