package io.novate.engine.handlers.defaults;

import io.novate.codecs.sbe.AuctionChangedEncoder;
import io.novate.codecs.sbe.AuctionDecoder;
import io.novate.codecs.sbe.AuctionLotEncoder;
import io.novate.codecs.sbe.AuctionState;
import io.novate.codecs.sbe.AwardDecoder;
import io.novate.codecs.sbe.BidDecoder;
import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.MemberStatus;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.collateral.Posting;
import io.novate.engine.defaults.Auction;
import io.novate.engine.defaults.Auctions;
import io.novate.engine.handlers.booking.Rebooking;
import io.novate.engine.handlers.positions.CloseOutHandler;
import io.novate.engine.history.Step;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Runs sealed-bid auctions of a defaulter's accounts. The positions move at today's prices, and the defaulter also pays
 * the winner the amount of its bid.
 */
public final class AuctionHandler {
    private final Market market;
    private final Auctions auctions;

    public AuctionHandler(Market market) {
        this.market = market;
        this.auctions = market.auctions;
    }

    /**
     * Opens an auction of all the positions that one of a defaulter's accounts has in one currency, and invites the
     * reserve fund's contributors to bid.
     */
    public void onAuction(AuctionDecoder given, Command command) {
        Account account = market.accounts.account(given.account(), command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            market.days.requireOpen();
            market.defaults.requireOpen(account.member());
            market.rules().moves().checkAuction(account);
            Currency currency = given.currency().isEmpty() ? market.fund.currency() : Currency.of(given.currency());
            SortedMap<Integer, Auction.Lot> lots = new TreeMap<>();
            netPositions(account, currency)
                    .forEach((series, qty) -> lots.put(
                            series, new Auction.Lot(qty, new CloseOutHandler(market).todaysPrice(series(series)))));
            if (lots.isEmpty()) {
                throw new CommandRejectedException(
                        Reason.INSUFFICIENT_POSITION, account + " holds nothing in " + currency.code() + " to auction");
            }
            command.accept();
            Auction auction = new Auction(given.id(), account, currency, lots, new ArrayList<>());
            auctions.add(auction);
            market.fund.contributors().forEach(member -> invite(command, member, auction));
        });
    }

    private Map<Integer, Long> netPositions(Account account, Currency currency) {
        Positions positions = market.positions;
        return positions
                .of(account)
                .filter(position -> positions.series(position).currency().equals(currency))
                .boxed()
                .collect(Collectors.toMap(
                        position -> positions.series(position).number(), positions::net, Long::sum, TreeMap::new));
    }

    private Series series(int number) {
        return market.listings.series().get(number);
    }

    /** Sends a member the positions on offer. The events do not say whose positions they are. */
    private void invite(Command command, Member member, Auction auction) {
        auction.lots()
                .forEach((series, lot) -> Fixed.put(
                        lot.price(),
                        member.beginEvent(command, new AuctionLotEncoder())
                                .date(market.days.today())
                                .auction(auction.id())
                                .series(series(series).id().text())
                                .qty(lot.qty())
                                .price()));
        publishState(command, member, auction, AuctionState.OPEN);
    }

    private void publishState(Command command, Member member, Auction auction, AuctionState state) {
        member.beginEvent(command, new AuctionChangedEncoder())
                .date(market.days.today())
                .auction(auction.id())
                .currency(auction.currency().code())
                .state(state);
    }

    /**
     * Records the amount that a member asks to be paid for taking the positions. It replaces the member's earlier bid.
     */
    public void onBid(BidDecoder given, Command command) {
        Account account = market.accounts.account(given.account(), command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            Auction auction = auctions.require(given.auction());
            Auction.Bid bid = new Auction.Bid(
                    account, Fixed.of(given.amount(), auction.currency().decimals(), "amount"));
            market.overflowGuard.checkTurnover(auction.currency(), bid.amount());
            CloseOutHandler.checkCanTake(auction.account(), account);
            command.accept();
            auction.bids().removeIf(earlier -> earlier.account().member() == account.member());
            auction.bids().add(bid);
        });
    }

    /**
     * Moves the positions to the lowest bidder, and pays it the amount of its bid. Among equal bids the earliest wins.
     */
    public void onAward(AwardDecoder given, Command command) {
        market.idempotency.applyOnce(command, null, () -> {
            Auction auction = auctions.require(given.auction());
            market.rules().moves().checkAuction(auction.account());
            Map<Integer, Long> offered = new TreeMap<>();
            auction.lots().forEach((series, lot) -> offered.put(series, lot.qty()));
            if (!netPositions(auction.account(), auction.currency()).equals(offered)) {
                throw new CommandRejectedException(
                        Reason.WRONG_STATE,
                        auction.account()
                                + "'s positions have changed since the bids were invited; hold a new auction");
            }
            Auction.Bid best = auction.bids().stream()
                    .filter(bid ->
                            bid.account().isOpen() && bid.account().member().status() == MemberStatus.ACTIVE)
                    .reduce((first, later) -> later.amount() < first.amount() ? later : first)
                    .orElseThrow(() -> new CommandRejectedException(
                            Reason.WRONG_STATE,
                            "auction " + auction.id() + " has no bid; wait for one, or use close-out"));
            Rebooking plan = new Rebooking(market, Cause.AUCTION);
            auction.lots()
                    .forEach((series, lot) -> new CloseOutHandler(market)
                            .close(plan, auction.account(), series(series), lot.price(), best.account()));
            plan.checkRoom();
            market.ledger.acceptAndPost(
                    command,
                    List.of(
                            Posting.of(auction.account(), CashKind.AUCTION, auction.currency(), -best.amount()),
                            Posting.of(best.account(), CashKind.AUCTION, auction.currency(), best.amount())));
            plan.applyChecked(command);
            market.history.addForEverySeries(new Step.Emptied(auction.account(), auction.currency()));
            end(command, auction, best.account().member());
        });
    }

    private void end(Command command, Auction auction, @Nullable Member winner) {
        auctions.remove(auction);
        market.fund
                .contributors()
                .forEach(member -> publishState(
                        command, member, auction, member == winner ? AuctionState.WON : AuctionState.ENDED));
    }

    /** Ends every auction that has not been awarded, because its bids were made against today's prices. */
    public void atClose(Command command) {
        auctions.all().forEach(auction -> end(command, auction, null));
    }
}
