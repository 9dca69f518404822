package io.novate.simulator.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** The model's rules for closing out an account's positions by law or a court's order (TCH 403.03(6)). */
final class CloseOutRules {
    private final ModelState state;

    CloseOutRules(ModelState state) {
        this.state = state;
    }

    Prediction closeOut(Command command) {
        state.requireOpenDay();
        Account account = state.account(command, "account");
        Account to = command.has("to") ? state.account(command, "to") : null;
        VerdictException.require(command.has("series") || !command.has("price"), "a price needs a series");
        VerdictException.require(!state.hasNightTrades(account), "night trades are waiting");
        List<Position> positions = (command.has("series") ? List.of(state.liveSeries(command)) : state.series.values())
                .stream()
                        .map(series -> state.position(account, series))
                        .filter(Position::isHeld)
                        .toList();
        VerdictException.require(state.isRerun || !positions.isEmpty(), "nothing to close out");
        state.mayBeRefused |= !command.has("series");
        List<Runnable> effects =
                positions.stream().map(position -> plan(command, position, to)).toList();
        return Prediction.accepted(() -> effects.forEach(Runnable::run));
    }

    private Runnable plan(Command command, Position position, Account to) {
        Series series = position.series;
        VerdictException.require(
                command.has("price") || DatedValue.isFor(series.price, state.openDay), "no price for today");
        BigDecimal price = command.has("price") ? command.decimal("price") : series.price.value();
        VerdictException.require(series.isFuture() || price.signum() >= 0, "an option's price is negative");
        long net = position.longQty() - position.shortQty();
        Lot lot = new Lot(net, price, state.openDay, null);
        Map<Position, Long> takers = to == null ? proRata(position, net) : Map.of(state.position(to, series), net);
        if (to != null && net != 0) {
            VerdictException.require(
                    !to.equals(position.account) && !to.is("client-offset-claim"), "the account cannot take them");
            VerdictException.require(!state.suspended.contains(to.member()), "the taker is suspended");
            to.requireTakesMovesFrom(position.account);
        }
        VerdictException.notModelledIf(
                takers.keySet().stream().anyMatch(Position::hasTenders), "a close-out into a tendered position");
        return () -> handOver(position, lot, takers, to == null);
    }

    /** Ends a position and all that hangs on it, and books its net contracts to the takers. */
    static void handOver(Position position, Lot lot, Map<Position, Long> takers, boolean closesTheirs) {
        NoticeMoves.around(position, position, false, () -> {
            position.offset(Math.min(position.longQty(), position.shortQty()));
            position.book(lot.times(-1), true);
        });
        position.rebooked = true;
        position.tenderedLong = 0;
        position.tenderedShort = 0;
        position.covered = 0;
        takers.forEach((taker, qty) -> {
            NoticeMoves.around(taker, taker, false, () -> taker.book(lot.withQty(qty), closesTheirs));
            taker.rebooked = true;
            taker.covered = Math.min(taker.covered, taker.shortQty());
            taker.tenderedLong = Math.min(taker.tenderedLong, taker.longQty());
            taker.tenderedShort = Math.min(taker.tenderedShort, taker.shortQty());
        });
    }

    /** Shares contracts among the holders of the opposite side: rounded down, then by the largest remainder. */
    private Map<Position, Long> proRata(Position closed, long net) {
        ToLongFunction<Position> opposite = net > 0 ? Position::shortQty : Position::longQty;
        List<Position> holders = new ArrayList<>(state.accounts.values().stream()
                .map(account -> state.position(account, closed.series))
                .filter(holder -> holder != closed && opposite.applyAsLong(holder) > 0)
                .toList());
        BigInteger total =
                BigInteger.valueOf(holders.stream().mapToLong(opposite).sum());
        Map<Position, BigInteger[]> divided = new LinkedHashMap<>();
        holders.forEach(holder -> divided.put(
                holder,
                BigInteger.valueOf(Math.abs(net))
                        .multiply(BigInteger.valueOf(opposite.applyAsLong(holder)))
                        .divideAndRemainder(total)));
        long left = Math.abs(net)
                - divided.values().stream()
                        .mapToLong(pair -> pair[0].longValue())
                        .sum();
        holders.sort(Comparator.comparing(holder -> divided.get(holder)[1].negate()));
        Map<Position, Long> shares = new LinkedHashMap<>();
        for (int i = 0; i < holders.size(); i++) {
            shares.put(
                    holders.get(i),
                    Long.signum(net) * (divided.get(holders.get(i))[0].longValue() + (i < left ? 1 : 0)));
        }
        shares.values().removeIf(share -> share == 0);
        return shares;
    }
}
