package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The model's rules for offsets, transfers, exercise notices, vault deposits and tenders. */
final class PositionRules {
    private final ModelState state;

    /** Goods in the vault that no tender has frozen, by account and product. */
    private final Map<List<String>, BigDecimal> freeGoods = new HashMap<>();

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
        long qty = command.has("qty") ? command.quantity("qty") : most;
        VerdictException.require(qty >= 1 && qty <= most, "too few to offset");
        return Prediction.accepted(() -> position.offset(qty));
    }

    Prediction transfer(Command command) {
        Position from = position(command, "from");
        VerdictException.notModelledIf(command.has("to-member"), "a transfer offered to another member");
        Position to = state.position(state.account(command, "to"), from.series);
        long longQty = command.wholeNumber("long");
        long shortQty = command.wholeNumber("short");
        VerdictException.require(
                Math.min(longQty, shortQty) >= 0 && Math.max(longQty, shortQty) > 0, "nothing to move");
        VerdictException.require(longQty == 0 || longQty <= from.longQty() - from.tenderedLong, "too few longs");
        VerdictException.require(shortQty == 0 || shortQty <= from.shortQty() - from.tenderedShort, "too few shorts");
        checkTransferAccounts(command, from.account, to.account);
        VerdictException.require(
                longQty == 0 || !to.account.is("client-offset-claim"), "an offset claim account holds only shorts");
        if (!to.account.keptGross()) {
            long net = to.longQty() - to.shortQty() + longQty - shortQty;
            VerdictException.require(
                    Math.max(0, net) >= Math.min(to.tenderedLong, to.longQty()),
                    "the transfer would close tendered longs");
            VerdictException.require(
                    Math.max(0, -net) >= Math.min(to.tenderedShort, to.shortQty()),
                    "the transfer would close tendered shorts");
        }
        // Futures are transferred oldest first, and after a cancellation the rules do not say which are oldest.
        VerdictException.notModelledIf(
                from.series.isFuture() && from.hadCancellationToday, "a transfer of futures after a cancelled trade");
        return Prediction.accepted(() -> {
            Position.take(from.longs, longQty).forEach(lot -> move(from, to, lot.qty(), lot.price()));
            Position.take(from.shorts, shortQty).forEach(lot -> move(from, to, -lot.qty(), lot.price()));
        });
    }

    private void checkTransferAccounts(Command command, Account from, Account to) {
        VerdictException.require(
                !from.equals(to) && !to.is("apt", "sink", "suspense"), "the account cannot receive this transfer");
        VerdictException.require(!(from.is("sink") && to.is("daily")), "from a sink to a daily account");
        boolean oneMember = from.member().equals(to.member());
        boolean toClients = from.side().equals("house") && to.side().equals("client") && !from.is("suspense");
        VerdictException.require(
                !(oneMember && toClients && command.is("reason", "error")), "an error cannot go to clients");
        VerdictException.require(oneMember || !state.suspended.contains(to.member()), "the taker is suspended");
    }

    private static void move(Position from, Position to, long qty, BigDecimal price) {
        if (from.series.isFuture()) {
            from.unsettledLots.add(new Position.Lot(-qty, price));
            to.book(qty, price, false);
        } else {
            to.changeContracts(qty, price, false);
        }
    }

    Prediction exercise(Command command) {
        Position position = position(command, "account");
        Series series = position.series;
        VerdictException.require(!series.isFuture(), "not an option");
        VerdictException.require(
                series.product.american || !state.openDay.isBefore(series.expiry), "not the day of expiry");
        long qty = command.quantity("qty");
        VerdictException.require(qty <= position.longQty() - Position.total(position.requests), "too few longs");
        return Prediction.accepted(() -> position.requests.put(command.text("id"), qty));
    }

    Prediction deny(Command command) {
        Position position = position(command, "account");
        VerdictException.require(!position.series.isFuture(), "not an option");
        long qty = command.quantity("qty");
        VerdictException.require(
                qty <= position.longQty() - Position.total(position.requests) - Position.total(position.denials),
                "too few longs");
        VerdictException.require(
                noticesContaining(position.account, command.text("id"), any -> any.denials)
                        .isEmpty(),
                "a denial with this id is in force");
        return Prediction.accepted(() -> position.denials.put(command.text("id"), qty));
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

    Prediction vaultDeposit(Command command) {
        Account account = state.account(command, "account");
        Product product = state.product(command, "product");
        VerdictException.require(product.physical, "not deliverable");
        VerdictException.notModelledIf(command.has("vault") || command.has("agent"), "a named vault or agent");
        BigDecimal qty = BigDecimal.valueOf(command.quantity("qty"));
        return Prediction.accepted(() -> freeGoods.merge(List.of(account.id(), product.id), qty, BigDecimal::add));
    }

    Prediction tender(Command command) {
        Position position = position(command, "account");
        Product product = position.series.product;
        VerdictException.require(product.physical && position.series.isFuture(), "not deliverable");
        VerdictException.require(!state.openDay.isBefore(position.series.expiry), "not the last trading day");
        long qty = command.quantity("qty");
        VerdictException.require(qty % product.deliveryUnit == 0, "not whole units");
        VerdictException.notModelledIf(
                command.has("with") || command.has("agreement"), "a tender with an agreed counterparty");
        VerdictException.notModelledIf(
                !command.has("direction") && position.longQty() > 0 && position.shortQty() > 0,
                "a tender with no direction");
        if (command.is("direction", "buy") || (!command.has("direction") && position.longQty() > 0)) {
            VerdictException.require(qty <= position.longQty() - position.tenderedLong, "too few longs");
            return Prediction.accepted(() -> position.tenderedLong += qty);
        }
        VerdictException.require(qty <= position.shortQty() - position.tenderedShort, "too few shorts");
        List<String> key = List.of(position.account.id(), product.id);
        BigDecimal left = freeGoods.getOrDefault(key, BigDecimal.ZERO).subtract(BigDecimal.valueOf(qty));
        // Delivery matching is random, so the model does not know which goods an earlier expiry froze or freed.
        boolean certain = state.series.values().stream().noneMatch(other -> other.product == product && other.ended);
        VerdictException.require(!certain || left.signum() >= 0, "too few goods");
        return Prediction.acceptedIf(certain, () -> {
            position.tenderedShort += qty;
            freeGoods.put(key, left);
        });
    }
}
