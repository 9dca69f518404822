package io.novate.engine.defaults;

import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Register;
import io.novate.engine.products.Currency;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The auctions that are open, by id. */
public final class Auctions {
    private final SortedMap<String, Auction> auctions = new TreeMap<>();

    public List<Auction> all() {
        return List.copyOf(auctions.values());
    }

    public void add(Auction auction) {
        auctions.put(auction.id(), auction);
    }

    public void remove(Auction auction) {
        auctions.remove(auction.id());
    }

    public Auction require(String id) {
        Auction auction = auctions.get(id);
        if (auction == null) {
            throw new CommandRejectedException(
                    Reason.UNKNOWN_AUCTION,
                    "there is no open auction " + id + "; each ends when it is awarded, or at the close");
        }
        return auction;
    }

    public void write(StateWriter out) {
        out.each(auctions.values(), auction -> {
            out.text(auction.id())
                    .number(auction.account().number())
                    .text(auction.currency().code());
            out.each(
                    auction.lots().entrySet(),
                    lot -> out.number(lot.getKey())
                            .number(lot.getValue().qty())
                            .number(lot.getValue().price()));
            out.each(auction.bids(), bid -> out.number(bid.account().number()).number(bid.amount()));
        });
    }

    public void read(StateReader in, Register<Account> accounts) {
        in.each(() -> {
            Auction auction = new Auction(
                    in.text(),
                    accounts.get(in.smallNumber()),
                    Currency.of(in.text()),
                    new TreeMap<>(),
                    new ArrayList<>());
            in.each(() -> auction.lots().put(in.smallNumber(), new Auction.Lot(in.number(), in.number())));
            in.each(() -> auction.bids().add(new Auction.Bid(accounts.get(in.smallNumber()), in.number())));
            auctions.put(auction.id(), auction);
        });
    }
}
