package io.novate.simulator.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** The model's rules for the deliveries that an expiry leaves, and for the deposits that they call for. */
final class DeliveryRules {
    private final ModelState state;

    DeliveryRules(ModelState state) {
        this.state = state;
    }

    /** Fails the deliveries whose first deadline has come. The model follows no step, so both sides have failed. */
    void failOverdue() {
        state.deliveries.forEach(
                delivery -> delivery.failed |= !state.openDay.isBefore(state.businessDayAfter(delivery.matched)));
    }

    /** Accepts the engine's random pairs, provided that they match every whole unit that can be matched. */
    void match(List<Position> expiring, List<EngineChoices.Match> matches) {
        for (Series series :
                expiring.stream().map(position -> position.series).distinct().toList()) {
            Map<String, Long> longs = wholeUnits(expiring, series, Position::longQty);
            Map<String, Long> shorts = wholeUnits(expiring, series, Position::shortQty);
            for (EngineChoices.Match match : matches) {
                if (match.series().equals(series.id)
                        && (longs.merge(match.buyer(), -match.qty(), Long::sum) < 0
                                || shorts.merge(match.seller(), -match.qty(), Long::sum) < 0)) {
                    throw new AssertionError(match + " is for more than the whole units that are held");
                }
            }
            longs.values().removeIf(left -> left == 0);
            shorts.values().removeIf(left -> left == 0);
            if (!longs.isEmpty() && !shorts.isEmpty()) {
                throw new AssertionError("buyers " + longs + " were not matched with sellers " + shorts);
            }
        }
        matches.forEach(match -> state.deliveries.add(new Delivery(
                state,
                state.series.get(match.series()),
                state.accounts.get(match.seller()),
                state.accounts.get(match.buyer()),
                match.qty())));
    }

    private static Map<String, Long> wholeUnits(
            List<Position> positions, Series series, ToLongFunction<Position> side) {
        Map<String, Long> units = new HashMap<>();
        for (Position position : positions) {
            if (position.series == series) {
                long held = side.applyAsLong(position);
                units.put(position.account.id(), held - held % series.product.deliveryUnit);
            }
        }
        return units;
    }

    /** Returns the deposits that have not been placed. From version 2 they are called like margin (TCH 410.04). */
    List<ModelState.Imposed> depositsLacking() {
        List<ModelState.Imposed> lacking = new ArrayList<>();
        if (state.rulesVersion == 1) {
            return lacking;
        }
        Map<List<String>, BigDecimal> goods = new HashMap<>(state.goods);
        for (Delivery delivery : state.deliveries.stream()
                .sorted(Comparator.comparing(any -> any.failed))
                .toList()) {
            List<String> key = List.of(delivery.seller.id(), delivery.product.id);
            BigDecimal frozen = goods.getOrDefault(key, BigDecimal.ZERO).min(BigDecimal.valueOf(delivery.qty));
            goods.merge(key, frozen.negate(), BigDecimal::add);
            BigDecimal ofSeller = delivery.failed
                    ? delivery.deposit.subtract(part(delivery, delivery.value.abs(), frozen))
                    : part(
                            delivery,
                            delivery.deposit,
                            BigDecimal.valueOf(delivery.qty).subtract(frozen));
            String currency = delivery.product.currency;
            lacking.add(new ModelState.Imposed(state.portfolio(delivery.buyer), currency, delivery.deposit));
            lacking.add(new ModelState.Imposed(state.portfolio(delivery.seller), currency, ofSeller));
        }
        lacking.removeIf(charge -> charge.amount().signum() <= 0);
        return lacking;
    }

    private static BigDecimal part(Delivery delivery, BigDecimal whole, BigDecimal contracts) {
        return whole.multiply(contracts)
                .divide(
                        BigDecimal.valueOf(delivery.qty),
                        Money.decimals(delivery.product.currency),
                        RoundingMode.HALF_UP);
    }
}
