package io.novate.engine.handlers.amendments;

import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.ClaimOffsetDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.Side;
import io.novate.codecs.sbe.TransferDecoder;
import io.novate.codecs.sbe.TransferReason;
import io.novate.engine.accounts.Account;
import io.novate.engine.amendments.Offer;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.handlers.booking.MoveChecks;
import io.novate.engine.handlers.booking.Rebooking;
import io.novate.engine.history.Step;
import io.novate.engine.market.Market;
import io.novate.engine.market.MoveRules;
import io.novate.engine.market.MoveRules.Move;
import io.novate.engine.products.Series;
import java.util.List;

/** Handles transfers of positions (TCH 407), and claims to offset clients' positions (SEOCH 1.5.1). */
public final class TransferHandler {
    private final Market market;

    public TransferHandler(Market market) {
        this.market = market;
    }

    /**
     * Moves a position to another account, or offers it to another member (TCH 407). A member cannot name another
     * member's account, so it must make an offer. An operator can, because it already has the consent of both.
     */
    public void onTransfer(TransferDecoder given, Command command) {
        Account from = market.accounts.account(given.source(), command);
        market.idempotency.applyOnce(command, from.member(), () -> {
            Series series = market.listings.unsettled(given.series());
            if (given.target().isEmpty() == given.toMember().isEmpty()) {
                throw new CommandRejectedException(
                        Reason.INVALID_VALUE, "give either to, an account, or to-member, for its consent");
            }
            checkHeld(from, series, given.longQty(), given.shortQty());
            if (given.target().isEmpty()) {
                new OfferHandler(market)
                        .offerPosition(
                                command,
                                from,
                                given.toMember(),
                                series,
                                given.longQty(),
                                given.shortQty(),
                                keepsClient(given.reason()));
                return;
            }
            Account to = market.accounts.account(given.target(), command);
            boolean isMembersOwnPosition = from.side() == Side.HOUSE && from.type() != AccountType.SUSPENSE;
            if (given.reason() == TransferReason.ERROR
                    && isMembersOwnPosition
                    && to.side() == Side.CLIENT
                    && from.member() == to.member()) {
                throw MoveChecks.refuse("a member's own erroneous position cannot go to its client (TCH 407(2))");
            }
            List<Long> protectedAt = market.rules()
                    .moves()
                    .checkTransfer(
                            command,
                            new MoveRules.Holder(from, series),
                            to,
                            given.longQty(),
                            given.shortQty(),
                            given.reason());
            move(
                    command,
                    new MoveRules.Holder(from, series),
                    to,
                    given.longQty(),
                    given.shortQty(),
                    keepsClient(given.reason()));
            recordProtection(series, to, given.longQty(), given.shortQty(), protectedAt);
        });
    }

    /**
     * Moves shorts from a member's omnibus account to its client offset claim account, where they are margined net
     * (SEOCH 1.5.1).
     */
    public void onClaimOffset(ClaimOffsetDecoder given, Command command) {
        Account from = market.accounts.account(given.source(), command);
        Account to = market.accounts.account(given.target(), command);
        market.idempotency.applyOnce(command, from.member(), () -> {
            if (from.type() != AccountType.OMNIBUS_CLIENT
                    || to.type() != AccountType.CLIENT_OFFSET_CLAIM
                    || from.member() != to.member()) {
                throw MoveChecks.refuse(
                        "a claim goes from a member's omnibus account to its client offset claim account");
            }
            move(
                    command,
                    new MoveRules.Holder(from, market.listings.unsettled(given.series())),
                    to,
                    0,
                    Fixed.quantity(given.qty()),
                    true);
        });
    }

    private static boolean keepsClient(TransferReason reason) {
        return reason == TransferReason.SAME_CLIENT || reason == TransferReason.OUTAGE;
    }

    /** Checks, accepts and carries out a transfer that another member offered. */
    void takeUp(Command command, Offer offer, Account to) {
        MoveRules.Holder from = new MoveRules.Holder(offer.from(), offer.series());
        List<Long> protectedAt =
                market.rules().moves().checkTransfer(command, from, to, offer.longQty(), offer.shortQty(), null);
        move(command, from, to, offer.longQty(), offer.shortQty(), offer.sameOwner());
        recordProtection(offer.series(), to, offer.longQty(), offer.shortQty(), protectedAt);
    }

    private void recordProtection(Series series, Account to, long longQty, long shortQty, List<Long> prices) {
        if (!prices.isEmpty()) {
            int moves = Long.signum(longQty) + Long.signum(shortQty);
            market.history.add(
                    series,
                    new Step.Protected(to, moves, prices, series.lastClose().price()));
        }
    }

    private void move(
            Command command, MoveRules.Holder source, Account to, long longQty, long shortQty, boolean keepsClient) {
        Account from = source.account();
        Series series = source.series();
        checkHeld(from, series, longQty, shortQty);
        MoveChecks.check(from, to);
        if (from == to) {
            throw MoveChecks.refuse("from and to must be different accounts");
        }
        if (from.member() != to.member()) {
            to.member().checkActive();
        }
        Rebooking transfer = new Rebooking(
                market, to.type() == AccountType.CLIENT_OFFSET_CLAIM ? Cause.OFFSET_CLAIM : Cause.TRANSFER);
        boolean sameOwner = from.side() == to.side()
                && (keepsClient || (from.side() == Side.HOUSE && from.member() == to.member()));
        transfer.transfer(new Move(from, to, series, longQty, sameOwner), false);
        transfer.transfer(new Move(from, to, series, -shortQty, sameOwner), false);
        transfer.checkAllowed();
        command.accept();
        transfer.applyChecked(command);
    }

    public static boolean holds(Market market, Account from, Series series, long longQty, long shortQty) {
        int position = market.positions.find(from, series);
        return longQty <= market.positions.longQty(position) && shortQty <= market.positions.shortQty(position);
    }

    private void checkHeld(Account from, Series series, long longQty, long shortQty) {
        market.days.requireOpen();
        if (longQty < 0 || shortQty < 0 || (longQty == 0 && shortQty == 0)) {
            throw new CommandRejectedException(
                    Reason.INVALID_QUANTITY, "long and short must not be negative, nor both zero");
        }
        int position = market.positions.find(from, series);
        if (!holds(market, from, series, longQty, shortQty)) {
            throw new CommandRejectedException(
                    Reason.INSUFFICIENT_POSITION,
                    from + " is long " + market.positions.longQty(position) + " and short "
                            + market.positions.shortQty(position) + " of " + series + ", and can transfer no more");
        }
    }
}
