package io.novate.engine.handlers.moves;

import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.Side;
import io.novate.codecs.sbe.TransferReason;
import io.novate.engine.accounts.Account;
import io.novate.engine.amendments.Part;
import io.novate.engine.amendments.TradeHistory;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.handlers.accounts.AccountHandler;
import io.novate.engine.handlers.booking.MoveChecks;
import io.novate.engine.handlers.history.HeldLots;
import io.novate.engine.handlers.margin.AdditionalMarginHandler;
import io.novate.engine.market.Market;
import io.novate.engine.market.MoveRules;
import io.novate.engine.positions.Booking;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps clients' money on the client side, and has what hangs on a position move with it. */
public final class CurrentMoveRules implements MoveRules {
    private final Market market;

    public CurrentMoveRules(Market market) {
        this.market = market;
    }

    @Override
    public List<Booking> oldestLots(Account account, Series series, long qty) {
        return HeldLots.oldest(market, account, series, qty);
    }

    @Override
    public List<Long> checkTransfer(
            Command command, Holder from, Account to, long longQty, long shortQty, @Nullable TransferReason reason) {
        if (longQty > 0 && shortQty > 0 && !to.isKeptGross()) {
            throw setsOff(from.account(), to);
        }
        if (reason != TransferReason.COURT_ORDER) {
            checkStaysInEstate(from.account(), to);
        }
        return new ClientProtection(market, command).checkTransfer(from, to, longQty, shortQty, reason);
    }

    @Override
    public List<Long> checkReallocation(Command command, TradeHistory history, Part part, Account to, long qty) {
        checkStaysInEstate(part.holder(market.days.today()), to);
        return new ClientProtection(market, command).checkReallocation(history, part, to, qty);
    }

    @Override
    public void checkGoodsTransfer(Command command, Account from, Account to) {
        if (market.defaults.isOpen(from.member()) || market.defaults.isOpen(to.member())) {
            from.member().checkNotInDefault();
            to.member().checkNotInDefault();
        }
        if (command.isFromMember() && from.side() == Side.CLIENT && to.side() == Side.HOUSE) {
            throw MoveChecks.refuse(
                    "a client's goods cannot go to the member's own account (TCH 405.01); ask an operator");
        }
    }

    @Override
    public void checkCanAverage(Series series) {
        market.listings.checkUnsettled(series);
    }

    @Override
    public void checkPort(Account from, Account to) {
        if (from.isKeptGross() && !to.isKeptGross()) {
            throw setsOff(from, to);
        }
    }

    /** A move takes gains and losses with it, so it could pass a defaulter's money to a client or a stranger. */
    private static void checkStaysInEstate(Account from, Account to) {
        boolean betweenClients = from != to
                && from.side() == Side.CLIENT
                && to.side() == Side.CLIENT
                && from.type() != AccountType.SUSPENSE;
        if (from.member().isInDefault() && (from.member() != to.member() || betweenClients)) {
            throw new CommandRejectedException(
                    Reason.MEMBER_IN_DEFAULT,
                    from.member() + " is in default, so its business is frozen; use port, auction or close-out");
        }
    }

    private static CommandRejectedException setsOff(Account from, Account to) {
        return MoveChecks.refuse(to + " is kept net, so it would set off positions that " + from
                + " keeps gross (TCH 405.01); name an account that is kept gross");
    }

    @Override
    public void checkAuction(Account account) {
        if (market.night.names(account)) {
            throw new CommandRejectedException(
                    Reason.STILL_IN_USE,
                    account + " has a night session's trades; auction it once their day has opened");
        }
    }

    @Override
    public boolean portsTenders() {
        return true;
    }

    @Override
    public void carry(Command command, Cause cause, List<Move> moves, List<Holder> reduced) {
        Attachments attachments = new Attachments(market, command, cause);
        moves.stream()
                .filter(move -> !move.sameOwner() || move.from() != move.to())
                // What can follow its owner's contracts must do so before another move ends it.
                .sorted(Comparator.comparing(move -> !move.sameOwner()))
                .forEach(attachments::carry);
        // Contracts that arrive in an account that is kept net may close others, and so hold nothing there.
        Stream.concat(reduced.stream(), moves.stream().map(move -> new Holder(move.to(), move.series())))
                .distinct()
                .forEach(attachments::trim);
    }

    @Override
    public void carryAccount(Command command, Account from, Account to) {
        new AdditionalMarginHandler(market).moveImposed(command, from, to);
        for (Product product : market.listings.products().all()) {
            market.vault.move(command, from, to, product, market.vault.conforming(from, product));
            market.vault.moveNonConforming(command, from, to, product);
        }
    }

    @Override
    public Account suspenseFor(Account account) {
        AccountHandler accounts = new AccountHandler(market);
        return account.side() == Side.CLIENT
                ? accounts.clientSuspense(account.member())
                : accounts.own(account.member(), AccountType.SUSPENSE);
    }
}
