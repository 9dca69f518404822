package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The changes that one command makes to parts of trades: each is undone where it was, and booked where it goes. */
final class Reallocation {
    private final ModelState state;
    private final List<Move> moves = new ArrayList<>();
    private final List<Part> replaced = new ArrayList<>();

    /** A piece of a replaced part, and what it becomes. They are the same if the piece stays as it is. */
    private record Move(Part from, Part to) {}

    Reallocation(ModelState state) {
        this.state = state;
    }

    void replace(Part part) {
        replaced.add(part);
    }

    /** Gives a piece of a replaced part its new terms, and returns it. Nothing is booked if they are its old ones. */
    Part add(Part piece, Account account, BigDecimal price, boolean close) {
        VerdictException.notModelledIf(
                piece.account.is("daily")
                        && !piece.trade.date.equals(state.openDay)
                        && !state.openDay.equals(piece.changedOn),
                "a change to an earlier day's part that left a daily account before the sweep");
        boolean same = account.equals(piece.account) && price.compareTo(piece.price) == 0 && close == piece.markedClose;
        Part becomes = same ? piece : piece.changed(account, price, close);
        becomes.sweptFrom = null;
        moves.add(new Move(piece, becomes));
        return becomes;
    }

    private List<Move> rebooked() {
        return moves.stream().filter(move -> move.from != move.to).toList();
    }

    /** Rejects the command unless the accounts can take the changes, and returns their effect. */
    Runnable plan() {
        Map<Account, Position> copies = new HashMap<>();
        for (Move move : rebooked()) {
            Series series = move.from.trade.series;
            if (!move.from.account.equals(move.to.account)) {
                move.to.account.requireTakesMovesFrom(move.from.account);
            }
            for (Account account : List.of(move.from.account, move.to.account)) {
                Position position = state.position(account, series);
                VerdictException.notModelledIf(position.hasTenders(), "a change to a tendered position");
                VerdictException.notModelledIf(
                        Position.total(position.requests) > position.longQty(),
                        "a change to a position whose request has lost its contracts");
                copies.putIfAbsent(account, position.copy());
            }
            rebook(move, copies::get);
        }
        copies.values().forEach(Position::requireNoLongClaim);
        return this::apply;
    }

    private static void rebook(Move move, Function<Account, Position> positions) {
        positions.apply(move.from.account).unbook(move.from);
        move.to.closed = positions.apply(move.to.account).book(move.to.lot(), move.to.markedClose);
    }

    private void apply() {
        moves.forEach(move -> move.to.trade.add(move.to));
        moves.forEach(move -> move.to.changedOn = state.openDay);
        replaced.forEach(part -> part.trade.parts.remove(part));
        for (Move move : rebooked()) {
            Series series = move.from.trade.series;
            Position from = state.position(move.from.account, series);
            Position to = state.position(move.to.account, series);
            NoticeMoves.around(
                    from,
                    to,
                    isSameOwner(from.account, to.account),
                    () -> rebook(move, account -> state.position(account, series)));
            to.rebooked = true;
            to.unclearWhichAreOldest |= !move.to.trade.date.equals(state.openDay) || from == to;
            if (move.to.feeIsDue) {
                from.traded -= move.to.contracts();
                to.traded += move.to.contracts();
            }
        }
    }

    /** A pooled client account may hold any client's contracts, so allocating from or to one keeps their owner. */
    private static boolean isSameOwner(Account from, Account to) {
        return from.member().equals(to.member())
                && from.side().equals(to.side())
                && (from.side().equals("house") || !from.is("individual-client") || !to.is("individual-client"));
    }
}
