package io.novate.engine.handlers.amendments;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.sbe.CancelOfferDecoder;
import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.Effect;
import io.novate.codecs.sbe.GiveUpDecoder;
import io.novate.codecs.sbe.OfferChangedEncoder;
import io.novate.codecs.sbe.OfferState;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.TakeUpDecoder;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.amendments.Offer;
import io.novate.engine.amendments.Part;
import io.novate.engine.amendments.TradeHistory;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.handlers.amendments.Reallocation.Piece;
import io.novate.engine.market.Market;
import io.novate.engine.products.Series;
import io.novate.engine.rulebook.Parameter;
import io.novate.engine.trades.ClearedTrade;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Handles give-ups (TCH 401, SEOCH 1.4) and transfers between members (TCH 407). The giver names only the taking
 * member, and the taker names its own account, so neither learns of the other's accounts.
 */
public final class OfferHandler {
    private final Market market;

    public OfferHandler(Market market) {
        this.market = market;
    }

    /** Offers all or some of a part of a trade to another member. Nothing moves until that member takes it up. */
    public void onGiveUp(GiveUpDecoder given, Command command) {
        Account account = market.accounts.account(given.account(), command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            AmendmentHandler.Named named = new AmendmentHandler(market)
                    .amendable(command, account, given.trade(), given.tradeDate(), given.part());
            Part part = named.part();
            ClearedTrade trade = named.history().trade();
            market.listings.checkUnsettled(trade.series());
            long qty = quantityUpTo(given.qty(), part.qty());
            if (part.apt() != null) {
                throw new CommandRejectedException(
                        Reason.STILL_IN_USE, "this part is waiting to be averaged; give it up afterwards");
            }
            acceptOffer(
                    command,
                    new Offer(
                            given.id(),
                            part.holder(market.days.today()),
                            taker(account, given.toMember()),
                            market.accounts.members().require(given.toMember()),
                            trade.series(),
                            Math.max(0, part.signed(qty)),
                            Math.max(0, -part.signed(qty)),
                            market.days.today(),
                            trade,
                            part.number(),
                            false));
        });
    }

    /** Offers a position to another member. Nothing moves until that member takes it up. */
    public void offerPosition(
            Command command,
            Account from,
            String toMember,
            Series series,
            long longQty,
            long shortQty,
            boolean sameOwner) {
        acceptOffer(
                command,
                new Offer(
                        command.id(),
                        from,
                        taker(from, toMember),
                        market.accounts.members().require(toMember),
                        series,
                        longQty,
                        shortQty,
                        market.days.today(),
                        null,
                        0,
                        // A version 1 snapshot has no place for this, so a restart must not be able to lose it.
                        sameOwner && market.rulebook.version() != RulesVersion.V1));
    }

    private static long quantityUpTo(long given, long most) {
        long qty = Fixed.quantityOr(given, most);
        if (qty > most) {
            throw new CommandRejectedException(Reason.INSUFFICIENT_POSITION, "qty can be at most " + most);
        }
        return qty;
    }

    /**
     * Returns the clearing member that would take an offer made to a participant. The register of participants is
     * public (SEOCH 1.3), so any member may name any other.
     */
    private Member taker(Account from, String id) {
        Member taker = market.accounts.members().require(id).principal();
        if (taker == from.member()) {
            throw new CommandRejectedException(
                    Reason.MOVE_NOT_ALLOWED,
                    "the taker must be another member; between your own accounts, amend or transfer");
        }
        return taker;
    }

    private void acceptOffer(Command command, Offer offer) {
        if (market.offers.find(offer.giver(), offer.id()) != null) {
            throw new CommandRejectedException(
                    Reason.ID_REUSED, "offer " + offer.id() + " is still waiting; choose another id");
        }
        command.accept();
        setState(command, offer, OfferState.WAITING);
    }

    /**
     * Moves an offered trade or position into the taker's account. A give-up can be taken in part, but a transfer must
     * be taken whole.
     */
    public void onTakeUp(TakeUpDecoder given, Command command) {
        Account to = market.accounts.account(given.account(), command);
        market.idempotency.applyOnce(command, to.member(), () -> {
            Offer offer = requireOffer(given.giver(), given.offer(), any -> any.taker() == to.member());
            to.member().checkActive();
            if (!offer.named().clears() && to.terms().participant() != offer.named()) {
                throw new CommandRejectedException(
                        Reason.MOVE_NOT_ALLOWED,
                        "this was offered to " + offer.named() + "; take it into an account of that participant");
            }
            ClearedTrade trade = offer.trade();
            if (trade != null) {
                takeTrade(command, offer, market.histories.of(trade), to, given);
            } else if (given.qty() != TakeUpDecoder.qtyNullValue() || given.effect() != Effect.NULL_VAL) {
                throw new CommandRejectedException(
                        Reason.INVALID_VALUE, "a transfer is taken whole, with no qty or effect");
            } else {
                if (!TransferHandler.holds(market, offer.from(), offer.series(), offer.longQty(), offer.shortQty())) {
                    throw new CommandRejectedException(
                            Reason.INSUFFICIENT_POSITION, "the giver no longer holds what it offered");
                }
                new TransferHandler(market).takeUp(command, offer, to);
                setState(command, offer, OfferState.TAKEN);
            }
        });
    }

    private void takeTrade(Command command, Offer offer, TradeHistory history, Account to, TakeUpDecoder given) {
        Part part = history.part(offer.part());
        long offered = offer.longQty() + offer.shortQty();
        long qty = quantityUpTo(given.qty(), offered);
        List<Piece> pieces = new ArrayList<>(List.of(new Piece(to, qty, given.effect() == Effect.CLOSE, part.price())));
        if (qty < part.qty()) {
            pieces.add(new Piece(part.holder(market.days.today()), part.qty() - qty, part.closes(), part.price()));
        }
        Reallocation giveUp = new Reallocation(market, command, Cause.GIVE_UP);
        int remainingPart = giveUp.replace(history, part, pieces);
        giveUp.apply();
        long left = part.signed(offered - qty);
        setState(
                command,
                left == 0
                        ? offer
                        : new Offer(
                                offer.id(),
                                offer.from(),
                                offer.taker(),
                                offer.named(),
                                offer.series(),
                                Math.max(0, left),
                                Math.max(0, -left),
                                offer.madeOn(),
                                offer.trade(),
                                remainingPart,
                                false),
                left == 0 ? OfferState.TAKEN : OfferState.WAITING);
    }

    /** Ends a waiting offer: the giver withdraws it, or the taker declines it. */
    public void onCancelOffer(CancelOfferDecoder given, Command command) {
        Member member = market.accounts.member(given.member(), command);
        market.idempotency.applyOnce(command, member, () -> {
            Offer offer = requireOffer(
                    given.giver().isEmpty() ? given.member() : given.giver(),
                    given.offer(),
                    any -> any.taker() == member || any.giver() == member);
            command.accept();
            setState(command, offer, offer.giver() == member ? OfferState.WITHDRAWN : OfferState.DECLINED);
        });
    }

    /** Finds a waiting offer. An offer that the sender may not see is rejected as unknown. */
    private Offer requireOffer(String giver, String id, Predicate<Offer> visible) {
        Offer offer = market.offers.find(market.accounts.members().require(giver), id);
        if (offer == null || !visible.test(offer)) {
            throw new CommandRejectedException(
                    Reason.UNKNOWN_OFFER,
                    giver + " has no offer " + id + " waiting for this member; it may have expired");
        }
        return offer;
    }

    /**
     * Ends, at a close, the offers that have waited too long or whose series expires. A give-up also ends when its
     * trade becomes too old for the engine to keep.
     */
    public void expire(Command command) {
        BusinessDays days = market.days;
        end(command, OfferState.EXPIRED, offer -> {
            ClearedTrade trade = offer.trade();
            return days.closesSince(offer.madeOn()) >= market.rulebook.get(Parameter.OFFER_DAYS)
                    || offer.series().expiresBy(days.today())
                    || (trade != null && days.closesSince(trade.date()) >= market.rulebook.windowDays());
        });
    }

    void onCancelled(Command command, ClearedTrade trade) {
        end(command, OfferState.WITHDRAWN, offer -> trade.equals(offer.trade()));
    }

    public void end(Command command, OfferState state, Predicate<Offer> which) {
        market.offers.all().stream().filter(which).forEach(offer -> setState(command, offer, state));
    }

    /** Stores or removes an offer according to its new state, and tells the giver and the taker. */
    private void setState(Command command, Offer offer, OfferState state) {
        if (state == OfferState.WAITING) {
            market.offers.put(offer);
        } else {
            market.offers.remove(offer);
        }
        ClearedTrade trade = offer.trade();
        for (Member member : List.of(offer.giver(), offer.taker())) {
            OfferChangedEncoder event = member.beginEvent(command, new OfferChangedEncoder());
            event.date(market.days.today())
                    .offer(offer.id())
                    .giver(offer.giver().id().text())
                    .taker(offer.taker().id().text())
                    .series(offer.series().id().text())
                    .longQty(offer.longQty())
                    .shortQty(offer.shortQty())
                    .trade(trade == null ? "" : trade.id())
                    .state(state);
            if (trade == null) {
                Fixed.putNone(event.price());
            } else {
                Fixed.put(market.histories.of(trade).part(offer.part()).price(), event.price());
            }
        }
    }
}
