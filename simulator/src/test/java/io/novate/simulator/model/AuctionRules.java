package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The model's rules for auctioning a defaulter's positions. */
final class AuctionRules {
    private final ModelState state;

    /** An open auction, with each member's latest bid in the order of their arrival. */
    record Auction(Account account, String currency, Map<Series, Lot> lots, List<Bid> bids) {}

    record Bid(Account account, BigDecimal amount) {}

    AuctionRules(ModelState state) {
        this.state = state;
    }

    private List<Position> held(Account account, String currency) {
        return state.positionsOf(account).stream()
                .filter(position -> position.isHeld() && position.series.product.currency.equals(currency))
                .toList();
    }

    Prediction open(Command command) {
        state.requireOpenDay();
        Account account = state.account(command, "account");
        VerdictException.require(state.isRerun || state.awaitsWaterfall(account.member()), "not in default");
        VerdictException.require(!state.hasNightTrades(account), "night trades are waiting");
        String currency = command.text("currency", state.fund.currency());
        Map<Series, Lot> lots = new LinkedHashMap<>();
        for (Position position : held(account, currency)) {
            long net = position.longQty() - position.shortQty();
            if (net != 0) {
                VerdictException.require(DatedValue.isFor(position.series.price, state.openDay), "no price for today");
                lots.put(position.series, new Lot(net, position.series.price.value(), state.openDay, null));
            }
        }
        VerdictException.require(!held(account, currency).isEmpty(), "nothing to auction");
        return Prediction.acceptedIf(
                lots.size() == held(account, currency).size() && state.auctions.isEmpty(),
                () -> state.auctions.put(command.text("id"), new Auction(account, currency, lots, new ArrayList<>())));
    }

    private Auction named(Command command) {
        return VerdictException.requireKnown(state.auctions.get(command.text("auction")), "auction");
    }

    Prediction bid(Command command) {
        Auction auction = named(command);
        Account account = state.account(command, "account");
        VerdictException.require(!state.defaults.containsKey(account.member()), "a defaulter cannot bid");
        Bid bid = new Bid(account, Money.exact(command.number("amount"), auction.currency));
        return Prediction.acceptedIf(account.is("house") && !state.suspended.contains(account.member()), () -> {
            auction.bids.removeIf(earlier -> earlier.account.member().equals(account.member()));
            auction.bids.add(bid);
        });
    }

    Prediction award(Command command) {
        Auction auction = named(command);
        Bid best = VerdictException.requireKnown(
                auction.bids.stream()
                        .filter(bid -> !state.suspended.contains(bid.account.member()))
                        .reduce((first, next) -> next.amount.compareTo(first.amount) < 0 ? next : first)
                        .orElse(null),
                "bid");
        VerdictException.notModelledIf(
                state.participants.retiring.contains(best.account.member()), "a retiring member's bid");
        auction.lots.forEach((series, lot) -> {
            Position position = state.position(auction.account, series);
            VerdictException.notModelledIf(position.longQty() - position.shortQty() != lot.qty(), "a lot has changed");
        });
        return Prediction.acceptedIf(
                auction.lots.keySet().stream()
                        .noneMatch(
                                series -> state.position(best.account, series).hasTenders()),
                () -> {
                    for (Position position : held(auction.account, auction.currency)) {
                        Lot lot = auction.lots.getOrDefault(
                                position.series, new Lot(0, BigDecimal.ZERO, state.openDay, null));
                        CloseOutRules.handOver(
                                position, lot, Map.of(state.position(best.account, position.series), lot.qty()), false);
                        state.movedInDefault.add(position.key());
                    }
                    state.post(auction.account, "auction", auction.currency, best.amount.negate());
                    state.post(best.account, "auction", auction.currency, best.amount);
                    state.auctions.remove(command.text("auction"));
                });
    }
}
