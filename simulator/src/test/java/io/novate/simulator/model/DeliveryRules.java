package io.novate.simulator.model;

import java.math.BigDecimal;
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

    /** Puts in default each side that has not done what was due by this close. */
    void failOverdue() {
        state.deliveries.stream().filter(delivery -> delivery.assayPending).forEach(delivery -> delivery.heldCloses++);
        overdue().stream().filter(delivery -> !delivery.is("matched")).forEach(this::splitOffUnready);
        List<Delivery> overdue = overdue();
        for (Delivery delivery : overdue) {
            delivery.seller.failed = sellerFallsShort(delivery);
            delivery.buyer.failed = isDue(delivery, delivery.heldCloses)
                    && (lacking(delivery, delivery.buyer).signum() > 0 || !delivery.seller.failed);
        }
        overdue.forEach(Delivery::fail);
    }

    private List<Delivery> overdue() {
        return state.deliveries.stream()
                .filter(delivery -> delivery.isUnderWay() && !delivery.assayPending)
                .filter(delivery ->
                        isDue(delivery, delivery.failedAssay && sellerFallsShort(delivery) ? 0 : delivery.heldCloses))
                .toList();
    }

    private boolean sellerFallsShort(Delivery delivery) {
        return delivery.is("matched") || frozen(delivery) < delivery.qty;
    }

    private boolean isDue(Delivery delivery, int daysOfGrace) {
        int days = delivery.is("confirmed") && lacking(delivery, delivery.buyer).signum() == 0 ? 2 : 1;
        return !state.openDay.isBefore(state.businessDaysAfter(delivery.matched, days + daysOfGrace));
    }

    /** Accepts the engine's random pairs, provided that they match every whole unit that can be matched. */
    void match(List<Position> expiring, List<EngineChoices.Match> reported) {
        // A close also reports an older delivery whose deadline it puts off.
        List<EngineChoices.Match> matches = reported.stream()
                .filter(match -> match.number() > state.deliveries.size())
                .toList();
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
        matches.forEach(this::add);
    }

    private void add(EngineChoices.Match match) {
        Series series = state.series.get(match.series());
        Delivery delivery = new Delivery(
                series, state.accounts.get(match.seller()), state.accounts.get(match.buyer()), state.openDay);
        String currency = series.product.currency;
        BigDecimal each = series.price
                .value()
                .multiply(series.size)
                .multiply(state.rate(series.product).value());
        delivery.qty = match.qty();
        delivery.value = Money.round(Money.times(match.qty(), each), currency);
        delivery.deposit = Money.round(
                delivery.value.abs().multiply(state.rulebookNumber("delivery-deposit", "0.1", "0.1")), currency);
        state.deliveries.add(delivery);
        delivery.number = state.deliveries.size();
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
        for (Delivery delivery : state.deliveries) {
            delivery.sides()
                    .forEach(side -> lacking.add(new ModelState.Imposed(
                            state.portfolio(side.account), delivery.product.currency, lacking(delivery, side))));
        }
        lacking.removeIf(charge -> charge.amount().signum() == 0);
        return lacking;
    }

    /** Returns the deposit that one side has still to place. After a default, only a side at fault owes one. */
    BigDecimal lacking(Delivery delivery, Delivery.Side side) {
        if (!delivery.isOpen() || (delivery.is("defaulted") && !side.failed)) {
            return BigDecimal.ZERO;
        }
        BigDecimal due = delivery.deposit;
        if (side == delivery.seller) {
            due = delivery.is("defaulted")
                    ? due.subtract(goodsAsDeposit(delivery))
                    : delivery.part(due, delivery.qty - frozen(delivery));
        }
        return due.subtract(side.placed).max(BigDecimal.ZERO);
    }

    /** Returns how much of a defaulting seller's deposit its goods are good for. */
    BigDecimal goodsAsDeposit(Delivery delivery) {
        return delivery.part(delivery.value.abs(), frozen(delivery))
                .min(delivery.deposit.subtract(delivery.seller.placed));
    }

    /** Returns the goods that are frozen for a delivery. Those under way come first, and then the oldest. */
    long frozen(Delivery delivery) {
        long earlier = state.deliveries.stream()
                .filter(other -> other.isOpen()
                        && other.product == delivery.product
                        && other.seller.account.equals(delivery.seller.account))
                .sorted(Comparator.comparing(other -> other.is("defaulted")))
                .takeWhile(other -> other != delivery)
                .mapToLong(other -> other.qty)
                .sum();
        BigDecimal left = state.goods(delivery.seller.account, delivery.product).subtract(BigDecimal.valueOf(earlier));
        return left.max(BigDecimal.ZERO).min(BigDecimal.valueOf(delivery.qty)).longValue();
    }

    BigDecimal depositsLacking(CollateralAccount payer) {
        return Money.sum(depositsLacking().stream()
                .filter(deposit -> CollateralAccount.of(deposit.account(), deposit.currency())
                        .equals(payer))
                .map(ModelState.Imposed::amount));
    }

    /** Returns the contracts, in whole delivery units, for which the seller has goods. */
    long wholeUnitsReady(Delivery delivery) {
        return frozen(delivery) / delivery.product.deliveryUnit * delivery.product.deliveryUnit;
    }

    /** Law 12: if the seller has only some of the goods, the rest becomes a delivery of its own. */
    void splitOffUnready(Delivery delivery) {
        long ready = wholeUnitsReady(delivery);
        if (ready > 0 && ready < delivery.qty) {
            delivery.splitOff(delivery.qty - ready, state.deliveries);
        }
    }

    Delivery named(Command command) {
        long number = command.wholeNumber("delivery");
        VerdictException.require(number >= 1 && number <= state.deliveries.size(), "unknown delivery");
        return state.deliveries.get((int) number - 1);
    }
}
