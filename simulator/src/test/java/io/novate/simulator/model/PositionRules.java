package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The model's rules for offsets, exercise notices and tenders. */
final class PositionRules {
    private final ModelState state;

    PositionRules(ModelState state) {
        this.state = state;
    }

    private Position position(Command command, String account) {
        state.requireOpenDay();
        return state.position(state.account(command, account), state.liveSeries(command));
    }

    Prediction offset(Command command) {
        Position position = position(command, "account");
        long most = Math.min(position.longQty() - position.tenderedLong, position.shortQty() - position.tenderedShort);
        long qty = command.has("qty") ? state.upTo(most, command.quantity("qty"), "too few to offset") : most;
        VerdictException.require(qty >= 1, "nothing to offset");
        return Prediction.accepted(() -> position.offset(qty));
    }

    Prediction exercise(Command command) {
        Position position = position(command, "account");
        Series series = position.series;
        VerdictException.require(!series.isFuture(), "not an option");
        VerdictException.require(
                series.product.american || !state.openDay.isBefore(series.expiry), "not the day of expiry");
        long qty = atLeastOne(command, position.longQty() - Position.total(position.requests), 1);
        return Prediction.accepted(() -> position.requests.put(command.text("id"), qty));
    }

    Prediction deny(Command command) {
        Position position = position(command, "account");
        VerdictException.require(!position.series.isFuture(), "not an option");
        long qty = atLeastOne(
                command, position.longQty() - Position.total(position.requests) - Position.total(position.denials), 1);
        VerdictException.require(
                noticesContaining(position.account, command.text("id"), any -> any.denials)
                        .isEmpty(),
                "a denial with this id is in force");
        return Prediction.accepted(() -> position.denials.put(command.text("id"), qty));
    }

    /** Returns the contracts that a notice is for, in whole units. */
    private long atLeastOne(Command command, long available, long unit) {
        long qty = state.upTo(available, command.quantity("qty"), "too few contracts") / unit * unit;
        VerdictException.require(qty >= 1, "no contracts");
        return qty;
    }

    Prediction withdrawNotice(Command command, String key, Function<Position, Map<String, Long>> noticesOf) {
        state.requireOpenDay();
        Map<String, Long> notices = VerdictException.requireKnown(
                noticesContaining(state.account(command, "account"), command.text(key), noticesOf)
                        .orElse(null),
                key);
        return Prediction.accepted(() -> notices.remove(command.text(key)));
    }

    private Optional<Map<String, Long>> noticesContaining(
            Account account, String id, Function<Position, Map<String, Long>> noticesOf) {
        return state.positions.values().stream()
                .filter(position -> position.account.equals(account))
                .map(noticesOf)
                .filter(notices -> notices.containsKey(id))
                .findAny();
    }

    Prediction tender(Command command) {
        Position position = position(command, "account");
        Product product = position.series.product;
        VerdictException.require(product.physical && position.series.isFuture(), "not deliverable");
        VerdictException.require(!state.openDay.isBefore(position.series.expiry), "not the last trading day");
        VerdictException.require(command.quantity("qty") % product.deliveryUnit == 0, "not whole units");
        VerdictException.notModelledIf(
                command.has("with") || command.has("agreement"), "a tender with an agreed counterparty");
        VerdictException.notModelledIf(
                !command.has("direction") && position.longQty() > 0 && position.shortQty() > 0,
                "a tender with no direction");
        if (command.is("direction", "buy") || (!command.has("direction") && position.longQty() > 0)) {
            long qty = atLeastOne(command, position.longQty() - position.tenderedLong, product.deliveryUnit);
            return Prediction.accepted(() -> position.tenderedLong += qty);
        }
        long qty = atLeastOne(command, position.shortQty() - position.tenderedShort, product.deliveryUnit);
        BigDecimal free = state.goods.getOrDefault(List.of(position.account.id(), product.id), BigDecimal.ZERO);
        for (Series series : state.series.values()) {
            if (series.product == product) {
                free = free.subtract(BigDecimal.valueOf(state.position(position.account, series).tenderedShort));
            }
        }
        // Delivery matching is random, so the model does not know which goods an earlier expiry froze or freed.
        boolean certain = state.series.values().stream().noneMatch(other -> other.product == product && other.ended);
        VerdictException.require(!certain || free.compareTo(BigDecimal.valueOf(qty)) >= 0, "too few goods");
        return Prediction.acceptedIf(certain, () -> position.tenderedShort += qty);
    }
}
