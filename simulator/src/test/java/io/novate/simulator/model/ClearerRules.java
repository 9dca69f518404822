package io.novate.simulator.model;

import java.util.List;

/** The model's rules for the member that clears for a non-clearing participant (SEOCH 1.3). */
final class ClearerRules {
    private final ModelState state;
    private final Participants participants;

    ClearerRules(ModelState state) {
        this.state = state;
        participants = state.participants;
    }

    private String clearer(Command command) {
        VerdictException.require(participants.clearers.containsKey(command.text("member")), "not a participant");
        VerdictException.require(state.generalMembers.contains(command.text("clearer")), "not a general member");
        return command.text("clearer");
    }

    Prediction agree(Command command) {
        String participant = command.text("member");
        VerdictException.notModelledIf(
                command.is("end", "yes")
                        || !participants.clearers.getOrDefault(participant, "").isEmpty(),
                "a second or an ended agreement");
        String clearer = clearer(command);
        return Prediction.acceptedIf(isActive(clearer), () -> participants.clearers.put(participant, clearer));
    }

    private boolean isActive(String member) {
        return !state.suspended.contains(member) && !participants.retiring.contains(member);
    }

    Prediction change(Command command) {
        String clearer = clearer(command);
        String participant = command.text("member");
        String former = participants.clearers.get(participant);
        VerdictException.require(!former.equals(clearer), "it is the clearer already");
        VerdictException.require(!state.defaults.containsKey(clearer), "the clearer is in default");
        List<Account> accounts = state.accounts.values().stream()
                .filter(account ->
                        participant.equals(participants.owners.get(account.id())) && !state.ported.containsKey(account))
                .toList();
        VerdictException.notModelledIf(
                !state.awaitsWaterfall(former)
                        && state.holdingsOf(former, "client").stream()
                                .anyMatch(holding ->
                                        state.clients.unnamed(holding).signum() != 0),
                "a change of clearer with unnamed collateral, outside a default");
        VerdictException.notModelledIf(
                state.offers.values().stream().anyMatch(offer -> accounts.contains(offer.from))
                        || state.auctions.values().stream().anyMatch(auction -> accounts.contains(auction.account())),
                "a change of clearer during an offer or an auction");
        return Prediction.acceptedIf(
                state.awaitsWaterfall(former)
                        && isActive(clearer)
                        && state.openDay != null
                        && accounts.stream().noneMatch(state::hasNightTrades),
                () -> {
                    participants.clearers.put(participant, clearer);
                    accounts.forEach(account -> move(account, clearer));
                });
    }

    /** The account keeps its id and all that it holds, so its new clearer gets the day's cash. */
    private void move(Account old, String clearer) {
        Account moved = new Account(old.id(), clearer, old.type(), old.keptGross(), old.autoOffset());
        state.accounts.put(old.id(), moved);
        for (Position position : state.positionsOf(old)) {
            position.account = moved;
            state.movedInDefault.add(position.key());
        }
        for (Trade trade : state.trades) {
            trade.traders.replaceAll(trader -> trader.equals(old) ? moved : trader);
            trade.parts.stream().filter(part -> part.account.equals(old)).forEach(part -> part.account = moved);
        }
        state.clients.moveAccount(old, moved);
        state.deliveries.stream()
                .flatMap(delivery -> delivery.sides().stream())
                .filter(side -> side.account.equals(old))
                .forEach(side -> side.account = moved);
        state.openObligations().stream()
                .filter(each -> each.account.equals(old))
                .forEach(each -> each.account = moved);
        state.imposed.replaceAll((key, charge) -> charge.account().equals(old)
                ? new ModelState.Imposed(moved, charge.currency(), charge.amount())
                : charge);
    }
}
