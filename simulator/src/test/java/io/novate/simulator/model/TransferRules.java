package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** The model's rules for transferring positions. */
final class TransferRules {
    private final ModelState state;

    TransferRules(ModelState state) {
        this.state = state;
    }

    /** Checks what a transfer command would move. */
    Offer terms(Command command) {
        Offer offer =
                new Offer(command, state.account(command, "from"), state.liveSeries(command), state.requireOpenDay());
        offer.longQty = command.wholeNumber("long");
        offer.shortQty = command.wholeNumber("short");
        VerdictException.require(
                Math.min(offer.longQty, offer.shortQty) >= 0 && Math.max(offer.longQty, offer.shortQty) > 0,
                "nothing to move");
        Position from = state.position(offer.from, offer.series);
        VerdictException.notModelledIf(
                state.isRerun
                        && command.has("to-member")
                        && (offer.longQty > from.longQty() || offer.shortQty > from.shortQty()),
                "an offer of more than is held without the trade");
        offer.longQty = state.upTo(from.longQty(), offer.longQty, "too few longs");
        offer.shortQty = state.upTo(from.shortQty(), offer.shortQty, "too few shorts");
        return offer;
    }

    private long longs(Offer offer) {
        Position from = state.position(offer.from, offer.series);
        return state.upTo(from.longQty() - from.tenderedLong, offer.longQty, "too few longs");
    }

    private long shorts(Offer offer) {
        Position from = state.position(offer.from, offer.series);
        return state.upTo(from.shortQty() - from.tenderedShort, offer.shortQty, "too few shorts");
    }

    Prediction move(Offer offer, Account receiver) {
        Command command = offer.command;
        Position from = state.position(offer.from, offer.series);
        Position to = state.position(receiver, offer.series);
        long longQty = longs(offer);
        long shortQty = shorts(offer);
        checkAccounts(command, from.account, to.account);
        checkReceiver(from, to, longQty, shortQty);
        // Futures are transferred oldest first.
        VerdictException.notModelledIf(
                from.series.isFuture() && from.unclearWhichAreOldest, "a transfer of futures after a correction");
        List<Lot> lots = lots(from.copy(), longQty, shortQty);
        Runnable move = () -> {
            for (Lot lot : lots(from, longQty, shortQty)) {
                if (from.series.isFuture()) {
                    from.unsettledLots.add(lot.times(-1));
                    to.book(lot, false);
                } else {
                    to.changeContracts(lot, false);
                }
            }
            from.rebooked = true;
            to.rebooked = true;
        };
        boolean sameOwner = isSameOwner(command, from.account, to.account);
        return Prediction.acceptedIf(
                protectsClients(command, from, to, lots),
                state.rulesVersion == 1 ? move : () -> NoticeMoves.around(from, to, sameOwner, move));
    }

    /** Takes the oldest contracts out of a position. Options move with no cash, so their price is zero. */
    private List<Lot> lots(Position from, long longQty, long shortQty) {
        List<Lot> lots = new ArrayList<>(Position.take(from.longs, longQty));
        Position.take(from.shorts, shortQty).forEach(lot -> lots.add(lot.times(-1)));
        lots.replaceAll(
                lot -> new Lot(lot.qty(), from.series.isFuture() ? lot.price() : BigDecimal.ZERO, lot.day(), null));
        return lots;
    }

    private void checkAccounts(Command command, Account from, Account to) {
        VerdictException.require(!from.equals(to), "the two accounts are the same");
        to.requireTakesMovesFrom(from);
        boolean oneMember = from.member().equals(to.member());
        boolean toClients = from.side().equals("house") && to.side().equals("client") && !from.isSuspense();
        boolean mayGoToClients = !command.is("reason", "error") && (state.rulesVersion == 1 || !command.fromMember());
        VerdictException.require(
                !(oneMember && toClients) || mayGoToClients, "a house position cannot go to the member's clients");
        VerdictException.require(oneMember || !state.suspended.contains(to.member()), "the taker is suspended");
    }

    private void checkReceiver(Position from, Position to, long longQty, long shortQty) {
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
            VerdictException.require(
                    state.rulesVersion == 1 || Math.min(longQty, shortQty) == 0,
                    "gross longs and shorts would be set off");
        }
    }

    /** Rejects a transfer that costs a client side, and returns false if the model cannot tell. */
    private boolean protectsClients(Command command, Position from, Position to, List<Lot> lots) {
        return state.rulesVersion == 1
                || isOperatorsDecision(command)
                || (from.account.is("suspense") && from.account.member().equals(to.account.member()))
                || (returnsGiveUp(from, to.account)
                        ? ClientProtection.check(state, to.account, from.series, lots)
                        : ClientProtection.check(state, from.account, to.account, from.series, lots));
    }

    /** Whether the receiver's member gave up contracts of this series today, from its other side. */
    private boolean returnsGiveUp(Position from, Account to) {
        return !from.account.member().equals(to.member())
                && state.trades.stream()
                        .filter(trade -> trade.series == from.series && !trade.cancelled)
                        .flatMap(trade -> trade.parts.stream())
                        .filter(part ->
                                !part.account.member().equals(to.member()) && state.openDay.equals(part.changedOn))
                        .map(part -> part.givenUpFrom.get(to.member()))
                        .anyMatch(giver -> giver != null && !giver.side().equals(to.side()));
    }

    private static boolean isOperatorsDecision(Command command) {
        return !command.fromMember()
                && command.has("to")
                && (command.is("reason", "court-order") || command.is("reason", "outage"));
    }

    private static boolean isSameOwner(Command command, Account from, Account to) {
        boolean keepsOwner = command.is("reason", "same-client") || command.is("reason", "outage");
        return (keepsOwner && from.side().equals(to.side()))
                || (from.member().equals(to.member())
                        && from.side().equals("house")
                        && to.side().equals("house"));
    }
}
