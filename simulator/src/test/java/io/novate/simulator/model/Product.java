package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A product, with the parameters in force for it. */
final class Product {
    final String id;
    final String currency;
    final String quoteCurrency;
    final BigDecimal multiplier;
    final BigDecimal tick;
    /** The shares that a physical option delivers. */
    final String security;

    final boolean physical;
    final boolean american;
    final long deliveryUnit;
    final Map<Long, Tier> tiers = new TreeMap<>();
    final Map<Long, Spread> spreads = new TreeMap<>();
    /** The leading product of this product's margin class. A product leads its own class until it joins another. */
    Product leadProduct = this;

    BigDecimal deltaScale = BigDecimal.ONE;
    BigDecimal scanRange;
    BigDecimal interMonth = BigDecimal.ZERO;
    BigDecimal spot = BigDecimal.ZERO;
    BigDecimal spotSpread = BigDecimal.ZERO;
    BigDecimal nextMonth = BigDecimal.ZERO;
    BigDecimal shortOptionMinimum = BigDecimal.ZERO;
    BigDecimal fee = BigDecimal.ZERO;
    DatedValue underlyingPrice;

    /** The stress test's moves, by direction: 1 is up and -1 is down. */
    Map<Integer, BigDecimal> stressMoves = Map.of();

    final Map<String, BigDecimal> vaultFees = new HashMap<>();

    record Tier(LocalDate from, LocalDate to) {}

    record Leg(long tier, boolean sideA, BigDecimal ratio) {
        int sign(int signOfA) {
            return sideA ? signOfA : -signOfA;
        }
    }

    record Spread(List<Leg> legs, BigDecimal rate) {}

    Product(Command command) {
        id = command.text("id");
        currency = Money.currency(command.text("currency"));
        quoteCurrency = Money.currency(command.text("quote-currency", currency));
        multiplier = command.number("multiplier");
        VerdictException.require(multiplier.signum() > 0 && Money.fits(multiplier, 4), "bad multiplier");
        tick = command.positive("tick");
        physical = command.is("settlement", "physical");
        security = command.text("security", id);
        american = command.is("exercise", "american");
        deliveryUnit = command.has("delivery-unit") ? command.quantity("delivery-unit") : 1;
    }

    /** Returns the number of the tier that contains a date, or 0 if none does. */
    long tierOf(LocalDate date) {
        return tiers.entrySet().stream()
                .filter(tier -> !date.isBefore(tier.getValue().from())
                        && !date.isAfter(tier.getValue().to()))
                .mapToLong(Map.Entry::getKey)
                .findAny()
                .orElse(0);
    }

    int tickDecimals() {
        return tick.stripTrailingZeros().scale();
    }

    BigDecimal vaultFee(String name) {
        return vaultFees.getOrDefault(name, BigDecimal.ZERO);
    }
}
