package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A product, with the parameters in force for it. */
final class Goods {
    final String id;
    final String currency;
    final String quoteCurrency;
    final BigDecimal multiplier;
    final BigDecimal tick;
    final boolean physical;
    final boolean american;
    final long deliveryUnit;
    final Map<Long, Tier> tiers = new TreeMap<>();
    final Map<Long, Spread> spreads = new TreeMap<>();
    Goods leader = this;
    BigDecimal deltaScale = BigDecimal.ONE;
    BigDecimal scanRange;
    BigDecimal interMonth = BigDecimal.ZERO;
    BigDecimal spot = BigDecimal.ZERO;
    BigDecimal spotSpread = BigDecimal.ZERO;
    BigDecimal shortOptionMinimum = BigDecimal.ZERO;
    BigDecimal fee = BigDecimal.ZERO;
    Dated underlyingPrice;

    record Tier(LocalDate from, LocalDate to) {}

    record Leg(long tier, boolean sideA, BigDecimal ratio) {
        int sign(int signOfA) {
            return sideA ? signOfA : -signOfA;
        }
    }

    record Spread(List<Leg> legs, BigDecimal rate) {}

    Goods(Order order) {
        id = order.text("id");
        currency = Money.currency(order.text("currency"));
        quoteCurrency = Money.currency(order.text("quote-currency", currency));
        multiplier = order.number("multiplier");
        Ruling.require(multiplier.signum() > 0 && Money.fits(multiplier, 4), "bad multiplier");
        tick = order.positive("tick");
        physical = order.is("settlement", "physical");
        american = order.is("exercise", "american");
        deliveryUnit = order.has("delivery-unit") ? order.quantity("delivery-unit") : 1;
    }

    /** The tier that a date lies in, or 0. */
    long tierOf(LocalDate date) {
        return tiers.entrySet().stream()
                .filter(tier -> !date.isBefore(tier.getValue().from())
                        && !date.isAfter(tier.getValue().to()))
                .mapToLong(Map.Entry::getKey)
                .findAny()
                .orElse(0);
    }
}
