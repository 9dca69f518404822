package io.novate.simulator.model;

import java.util.List;

/** The model's rules for give-ups and transfers between members, which wait as offers until the taker answers. */
final class OfferRules {
    private final ModelState state;
    private final AmendmentRules amendments;
    private final TransferRules transfers;

    OfferRules(ModelState state, AmendmentRules amendments, TransferRules transfers) {
        this.state = state;
        this.amendments = amendments;
        this.transfers = transfers;
    }

    Prediction giveUp(Command command) {
        Part part = amendments.changeablePart(command);
        VerdictException.require(part.apt == null, "the part waits to be averaged");
        long qty = command.has("qty") ? command.quantity("qty") : part.contracts();
        VerdictException.require(qty <= part.contracts(), "the part is smaller");
        Offer offer = new Offer(command, part.account, part.trade.series, state.openDay);
        offer.trade = part.trade;
        offer.partNumber = part.number;
        offer.longQty = part.qty > 0 ? qty : 0;
        offer.shortQty = part.qty > 0 ? 0 : qty;
        return make(offer);
    }

    Prediction transfer(Command command) {
        VerdictException.require(command.has("to") != command.has("to-member"), "give one receiver");
        Offer offer = transfers.terms(command);
        if (command.has("to")) {
            return transfers.move(offer, state.account(command, "to"));
        }
        VerdictException.notModelledIf(state.rulesVersion == 1, "an offer under version 1");
        return make(offer);
    }

    private Prediction make(Offer offer) {
        List<String> key = List.of(offer.from.member(), offer.command.text("id"));
        VerdictException.require(state.members.contains(offer.taker()), "unknown member");
        VerdictException.require(!offer.taker().equals(offer.from.member()), "the taker is the giver");
        VerdictException.require(!state.offers.containsKey(key), "an offer with this id is waiting");
        return Prediction.acceptedIf(!state.suspended.contains(offer.taker()), () -> state.offers.put(key, offer));
    }

    /** Returns the giver and the id of the offer that a command names. */
    static List<String> key(Command command) {
        return List.of(command.text("giver", command.text("member")), command.text("offer"));
    }

    Prediction takeUp(Command command) {
        state.requireOpenDay();
        Account to = state.account(command, "account");
        Offer offer = VerdictException.requireKnown(state.offers.get(key(command)), "offer");
        VerdictException.require(offer.taker().equals(to.member()), "the offer is for another member");
        VerdictException.require(!state.suspended.contains(to.member()), "the taker is suspended");
        if (offer.trade == null) {
            VerdictException.notModelledIf(command.has("qty") || command.has("effect"), "terms for a transfer");
            return transfers.move(offer, to).andThen(() -> state.offers.remove(key(command)));
        }
        long offered = offer.longQty + offer.shortQty;
        long qty = command.has("qty") ? command.quantity("qty") : offered;
        VerdictException.require(qty <= offered, "fewer are on offer");
        Part part = offer.part();
        Part piece = part.piece(0, qty);
        Part rest = part.piece(qty, part.contracts() - qty);
        Reallocation change = new Reallocation(state);
        change.replace(part);
        Part taken = change.add(piece, to, part.price, command.marksClose(false));
        taken.givenUpFrom.put(part.account.member(), part.account);
        if (rest.qty != 0) {
            change.add(rest, rest.account, rest.price, rest.markedClose);
        }
        // A trade that comes back to a member on its other side has moved between that member's own sides.
        boolean certain =
                amendments.protectsClients(command, piece, part.givenUpFrom.getOrDefault(to.member(), to), to);
        return Prediction.acceptedIf(certain, change.plan()).andThen(() -> {
            offer.partNumber = rest.number;
            offer.longQty = Math.max(0, offer.longQty - qty);
            offer.shortQty = Math.max(0, offer.shortQty - qty);
            if (qty == offered) {
                state.offers.remove(key(command));
            }
        });
    }

    Prediction cancel(Command command) {
        String member = state.member(command);
        Offer offer = VerdictException.requireKnown(state.offers.get(key(command)), "offer");
        VerdictException.require(
                member.equals(offer.from.member()) || member.equals(offer.taker()), "another member's offer");
        return Prediction.accepted(() -> state.offers.remove(key(command)));
    }
}
