package io.novate.engine.handlers.moves;

import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Direction;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.SeriesKind;
import io.novate.codecs.sbe.Side;
import io.novate.codecs.sbe.TransferReason;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.amendments.Part;
import io.novate.engine.amendments.TradeHistory;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.handlers.booking.MoveChecks;
import io.novate.engine.handlers.history.HeldLots;
import io.novate.engine.market.Market;
import io.novate.engine.market.MoveRules;
import io.novate.engine.positions.Booking;
import io.novate.engine.products.Quote;
import io.novate.engine.products.Series;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stops a move between the house side and the client side from costing a client money at the latest price (TCH 405.01,
 * 407). Only an operator's recorded decision can allow one.
 */
final class ClientProtection {
    private final Market market;
    private final Command command;

    ClientProtection(Market market, Command command) {
        this.market = market;
        this.command = command;
    }

    List<Long> checkTransfer(
            MoveRules.Holder holder, Account to, long longQty, long shortQty, @Nullable TransferReason reason) {
        Account from = holder.account();
        if ((from.side() == to.side() && !returnsGiveUp(holder, to))
                || (isUnplaced(from) && to.member() == from.member())) {
            return List.of();
        }
        if (command.isFromMember() && from.member() == to.member() && to.side() == Side.CLIENT) {
            throw MoveChecks.refuse("a member's own position cannot go to its client (TCH 407(2)); ask an operator");
        }
        boolean decided =
                !command.isFromMember() && (reason == TransferReason.COURT_ORDER || reason == TransferReason.OUTAGE);
        return decided
                ? List.of()
                : checkClientKeeps(
                        holder.series(),
                        longQty - shortQty,
                        Math.addExact(cost(holder, longQty), cost(holder, -shortQty)),
                        to,
                        "an operator can transfer it with reason court-order or outage");
    }

    /** Whether a member would get back, on one side, contracts that it gave up today from its other side. */
    private boolean returnsGiveUp(MoveRules.Holder holder, Account to) {
        return holder.account().member() != to.member()
                && market.histories.all().stream()
                        .filter(history -> history.trade().series() == holder.series())
                        .anyMatch(history -> history.active().anyMatch(part -> {
                            Part last = lastHeldBy(to.member(), history, part);
                            return last.number() != part.number()
                                    && part.bookedOn() == market.days.today()
                                    && ported(last).member() == to.member()
                                    && sideOf(history, last) != to.side();
                        }));
    }

    /** Returns a part or the latest of its ancestors that was a member's, or else the trade's own side. */
    private static Part lastHeldBy(Member member, TradeHistory history, Part part) {
        Part last = part;
        while (ported(last).member() != member && last.parent() != 0) {
            last = history.part(last.parent());
        }
        return last;
    }

    /** What the new account pays for some of a position's contracts. An option moves for nothing. */
    private long cost(MoveRules.Holder holder, long qty) {
        return qty == 0 || holder.series().isOption()
                ? 0
                : HeldLots.oldest(market, holder.account(), holder.series(), qty).stream()
                        .mapToLong(Booking::value)
                        .reduce(0, Math::addExact);
    }

    /**
     * Compares the new account with the last one that the same member had the trade in, so a detour changes nothing.
     */
    List<Long> checkReallocation(TradeHistory history, Part part, Account to, long qty) {
        Part last = lastHeldBy(to.member(), history, part);
        Account from = ported(last);
        if (!command.isFromMember()
                || from.member() != to.member()
                || sideOf(history, last) == to.side()
                || market.histories.isPermitted(to.member(), history.trade())) {
            return List.of();
        }
        if (isUnplaced(from) && reportedAccount(history, last) == null) {
            return List.of();
        }
        Series series = history.trade().series();
        long cost =
                history.booking(part, to, qty, part.price(), part.price(), 0).value();
        return checkClientKeeps(series, part.signed(qty), cost, to, "ask an operator for permit-amendment");
    }

    /** Returns a part's account or, if that has been ported, the account that took it. */
    private static Account ported(Part part) {
        Account successor = part.account().orSuccessor();
        return successor.member() == part.account().member() ? part.account() : successor;
    }

    private Side sideOf(TradeHistory history, Part part) {
        Account reported = isUnplaced(part.account()) ? reportedAccount(history, part) : null;
        return (reported == null ? part.account() : reported).side();
    }

    /**
     * Returns the member's account that the exchange named for a part that went into suspense, if it has one by that
     * name.
     */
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

    private List<Long> checkClientKeeps(Series series, long bought, long cost, Account to, String wayForward) {
        boolean toClient = to.side() == Side.CLIENT;
        List<Long> prices = latestPrices(series);
        for (long price : prices) {
            long worth = Math.subtractExact(Math.multiplyExact(bought, series.value(price)), cost);
            if (toClient ? worth < 0 : worth > 0) {
                String amount = series.currency().text(Math.absExact(worth));
                throw MoveChecks.refuse("at the latest price, " + Fixed.text(price) + ", this would "
                        + (toClient
                                ? "charge a house loss of " + amount + " to clients"
                                : "take " + amount + " from clients")
                        + " (TCH 405.01); " + wayForward);
            }
        }
        return prices;
    }

    /** A series' last price counts, and so do later trades and what an option would now pay if exercised. */
    private List<Long> latestPrices(Series series) {
        if (!series.product().canBeValued()) {
            throw new CommandRejectedException(
                    Reason.MISSING_RATE,
                    series + " has no fx rate yet, so a move between house and client cannot be valued;"
                            + " send one first");
        }
        Quote price = series.settlement();
        List<Long> prices = new ArrayList<>(price.isKnown() ? List.of(price.price()) : List.of());
        market.trades
                .lastPriceToday(series, market.history.tradesBeforePrice(series), market.night::isCancelled)
                .ifPresent(prices::add);
        market.night.lastPrice(series).ifPresent(prices::add);
        Quote underlying = series.underlyingPrice();
        if (series.isOption() && underlying.isFor(market.days.today())) {
            long rise = Math.subtractExact(underlying.price(), series.terms().strike());
            long intrinsic = Math.max(0, series.terms().kind() == SeriesKind.CALL ? rise : -rise);
            if (series.expiresBy(market.days.today())
                    || (!price.isFor(market.days.today()) && intrinsic > price.price())) {
                prices.add(intrinsic);
            }
        }
        return prices;
    }
}
