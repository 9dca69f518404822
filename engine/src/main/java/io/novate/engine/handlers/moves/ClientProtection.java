package io.novate.engine.handlers.moves;

import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Direction;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.Side;
import io.novate.codecs.sbe.TransferReason;
import io.novate.engine.accounts.Account;
import io.novate.engine.amendments.Part;
import io.novate.engine.amendments.TradeHistory;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.handlers.booking.MoveChecks;
import io.novate.engine.handlers.history.HeldLots;
import io.novate.engine.market.Market;
import io.novate.engine.market.MoveRules;
import io.novate.engine.positions.Booking;
import io.novate.engine.products.Quote;
import io.novate.engine.products.Series;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stops a move between the house side and the client side from costing a client money at the latest price (TCH 405.01, 407). Only an operator's recorded decision can allow one. */
final class ClientProtection {
    private final Market market;
    private final Command command;

    ClientProtection(Market market, Command command) {
        this.market = market;
        this.command = command;
    }

    void checkTransfer(
            MoveRules.Holder holder, Account to, long longQty, long shortQty, @Nullable TransferReason reason) {
        Account from = holder.account();
        if (from.side() == to.side() || (isUnplaced(from) && to.member() == from.member())) {
            return;
        }
        if (command.isFromMember() && from.member() == to.member() && to.side() == Side.CLIENT) {
            throw MoveChecks.refuse("a member's own position cannot go to its client (TCH 407(2)); ask an operator");
        }
        boolean decided = !command.isFromMember()
                && (reason == null || reason == TransferReason.COURT_ORDER || reason == TransferReason.OUTAGE);
        if (!decided) {
            long worth = Math.addExact(worth(holder, longQty), worth(holder, -shortQty));
            checkClientKeeps(
                    holder.series(), worth, to, "an operator can transfer it with reason court-order or outage");
        }
    }

    /** What some of a position's contracts bring with them: a future's variation for the day, or an option's value. */
    private long worth(MoveRules.Holder holder, long qty) {
        Series series = holder.series();
        if (qty == 0) {
            return 0;
        }
        List<Booking> lots = series.isOption() ? List.of() : HeldLots.oldest(market, holder.account(), series, qty);
        return lots.stream()
                .mapToLong(lot -> -lot.value())
                .reduce(Math.multiplyExact(qty, latestValue(series)), Math::addExact);
    }

    /** Compares the new account with the last one that the same member had the trade in, so a detour changes nothing. */
    void checkReallocation(TradeHistory history, Part part, Account to) {
        Part last = part;
        while (last.account().member() != to.member() && last.parent() != 0) {
            last = history.part(last.parent());
        }
        Account from = last.account();
        if (!command.isFromMember()
                || from.member() != to.member()
                || sideOf(history, last) == to.side()
                || market.histories.isPermitted(to.member(), history.trade())) {
            return;
        }
        if (isUnplaced(from) && reportedAccount(history, last) == null) {
            return;
        }
        Series series = history.trade().series();
        long cost = history.booking(part, to, part.qty(), part.price(), part.price(), 0)
                .value();
        checkClientKeeps(
                series,
                Math.subtractExact(Math.multiplyExact(part.signed(part.qty()), latestValue(series)), cost),
                to,
                "ask an operator for permit-amendment");
    }

    private Side sideOf(TradeHistory history, Part part) {
        Account reported = isUnplaced(part.account()) ? reportedAccount(history, part) : null;
        return (reported == null ? part.account() : reported).side();
    }

    /** Returns the member's account that the exchange named for a part that went into suspense, if it has one by that name. */
    private @Nullable Account reportedAccount(TradeHistory history, Part part) {
        Account named = market.accounts
                .accounts()
                .find(part.direction() == Direction.BUY ? history.reportedBuyer() : history.reportedSeller());
        return named != null && named.member() == part.account().member() ? named : null;
    }

    /** Business in the house suspense account may be anyone's. */
    private static boolean isUnplaced(Account account) {
        return account.type() == AccountType.SUSPENSE && account.side() == Side.HOUSE;
    }

    private static void checkClientKeeps(Series series, long worth, Account to, String wayForward) {
        boolean toClient = to.side() == Side.CLIENT;
        if (toClient ? worth < 0 : worth > 0) {
            String amount = series.currency().text(Math.absExact(worth));
            throw MoveChecks.refuse("at the latest price this would "
                    + (toClient
                            ? "charge a house loss of " + amount + " to clients"
                            : "take " + amount + " from clients")
                    + " (TCH 405.01); " + wayForward);
        }
    }

    /** Until a series has a price for the day, its last trade is a later price than the last close. */
    private long latestValue(Series series) {
        if (!series.product().canBeValued()) {
            throw new CommandRejectedException(
                    Reason.MISSING_RATE,
                    series
                            + " has no fx rate yet, so a move between house and client cannot be valued; send one first");
        }
        Quote price = series.settlement();
        return series.value(
                price.isFor(market.days.today())
                        ? price.price()
                        : market.trades.lastPriceToday(series).orElse(price.price()));
    }
}
