package io.novate.engine.handlers.booking;

import io.novate.codecs.Decimals;
import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.Direction;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.RebookedEncoder;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.delivery.Tenders;
import io.novate.engine.history.Step;
import io.novate.engine.market.Market;
import io.novate.engine.market.MoveRules.Holder;
import io.novate.engine.market.MoveRules.Move;
import io.novate.engine.positions.Booking;
import io.novate.engine.positions.Bookings;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import io.novate.engine.rulebook.Limit;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A set of position changes that are made together or not at all. A handler plans them, checks the plan, and only then
 * applies it.
 */
public final class Rebooking {
    private final Market market;
    private final Cause cause;
    private final List<Line> lines = new ArrayList<>();
    private final Map<Holder, Change> totals = new LinkedHashMap<>();
    private final List<Move> moves = new ArrayList<>();
    private final List<Runnable> records = new ArrayList<>();

    private record Change(long longs, long shorts) {
        static final Change NONE = new Change(0, 0);

        Change plus(Change other) {
            return new Change(Math.addExact(longs, other.longs), Math.addExact(shorts, other.shorts));
        }
    }

    /** One planned change. If it has no booking, contracts move and no cash does. */
    private record Line(
            Holder holder, Change change, @Nullable Booking booking, String trade, boolean reversesCarried) {
        Line(Holder holder, Change change, @Nullable Booking booking, String trade) {
            this(holder, change, booking, trade, false);
        }
    }

    public Rebooking(Market market, Cause cause) {
        this.market = market;
        this.cause = cause;
    }

    public Cause cause() {
        return cause;
    }

    /**
     * Returns the account's longs or, if the direction is negative, its shorts, as the plan so far would leave them.
     */
    public long held(Account account, Series series, long direction) {
        int position = market.positions.find(account, series);
        Change planned = totals.getOrDefault(new Holder(account, series), Change.NONE);
        return direction > 0
                ? market.positions.longQty(position) + planned.longs
                : market.positions.shortQty(position) + planned.shorts;
    }

    /**
     * Plans a purchase or sale, and returns how many contracts it opens.
     *
     * @param closing the most contracts that it may close in an account that is kept gross. An account that is kept net
     *     always closes as many as it can.
     * @param trade the id of the trade that it concerns, or an empty string
     */
    public long deal(Booking booking, long closing, String trade) {
        return planDeal(booking.account(), booking.series(), booking.qty(), closing, booking, trade);
    }

    /** Works like {@link #deal}, for a booking that takes out futures brought forward at the price of their trade. */
    public void reverseCarried(Booking booking, long closing, String trade) {
        deal(booking, closing, trade);
        Line line = lines.remove(lines.size() - 1);
        lines.add(new Line(line.holder, line.change, booking, trade, true));
    }

    private long planDeal(
            Account account, Series series, long qty, long closing, @Nullable Booking booking, String trade) {
        long closed = Math.min(account.isKeptGross() ? closing : Math.abs(qty), held(account, series, -qty));
        long opened = Math.abs(qty) - closed;
        addLine(new Line(
                new Holder(account, series),
                qty > 0 ? new Change(opened, -closed) : new Change(-closed, opened),
                booking,
                trade));
        return opened;
    }

    private void addLine(Line line) {
        totals.merge(line.holder, line.change, Change::plus);
        lines.add(line);
    }

    /** Plans to add {@code qty} to both the longs and the shorts of a position. A negative quantity offsets them. */
    public void pair(Account account, Series series, long qty) {
        addLine(new Line(new Holder(account, series), new Change(qty, qty), null, ""));
    }

    /**
     * Plans to move longs or, if the quantity is negative, shorts. A future takes the day's variation with it.
     *
     * @param whole whether the instruction was to move all that there is, and not this quantity
     */
    public void transfer(Move move, boolean whole) {
        if (move.series().isOption() || move.qty() == 0) {
            transferSettled(move, whole);
            return;
        }
        for (Booking lot : market.rules().moves().oldestLots(move.from(), move.series(), move.qty())) {
            deal(lot.to(move.from(), -lot.qty()), Math.abs(lot.qty()), "");
            deal(lot.to(move.to(), lot.qty()), 0, "");
        }
        addTransfer(move, whole);
    }

    /**
     * Plans to move longs or, if the quantity is negative, shorts, without any cash. Use it for options, and for
     * futures whose variation for the day has already been calculated.
     */
    public void transferSettled(Move move, boolean whole) {
        if (move.qty() != 0) {
            planDeal(move.from(), move.series(), -move.qty(), Math.abs(move.qty()), null, "");
            planDeal(move.to(), move.series(), move.qty(), 0, null, "");
            addTransfer(move, whole);
        }
    }

    private void addTransfer(Move move, boolean whole) {
        carry(move);
        record(
                move.series(),
                new Step.Moved(
                        move.from(),
                        move.to(),
                        Long.signum(move.qty()),
                        whole ? Step.ALL : Math.abs(move.qty()),
                        move.sameOwner()));
    }

    /** Has what hangs on some contracts follow them, once the plan is applied. */
    public void carry(Move move) {
        moves.add(move);
    }

    /** Adds a step to the history of a series, once the plan is applied. */
    public void record(Series series, Step step) {
        records.add(() -> market.history.add(series, step));
    }

    /** Plans a purchase or sale with no cash. */
    public void dealWithoutCash(Account account, Series series, long qty, long closing, String trade) {
        planDeal(account, series, qty, closing, null, trade);
    }

    /** Returns what the plan adds to an account's position. */
    public Step.Changed changeOf(Account account, Series series) {
        Change change = totals.getOrDefault(new Holder(account, series), Change.NONE);
        return new Step.Changed(account, change.longs, change.shorts);
    }

    /** The accounts whose positions the plan changes. */
    public Stream<Account> accounts() {
        return totals.keySet().stream().map(Holder::account);
    }

    /** Plans to move all of an account's positions in some series to another account of the same owner. */
    public void transferAll(Account from, Account to, Predicate<Series> which) {
        Positions positions = market.positions;
        positions
                .of(from)
                .filter(position -> which.test(positions.series(position)))
                .forEach(position -> {
                    transfer(new Move(from, to, positions.series(position), positions.longQty(position), true), true);
                    transfer(new Move(from, to, positions.series(position), -positions.shortQty(position), true), true);
                });
    }

    /**
     * Returns what an account would still have to pay at the close, in one currency, for the contracts that it has
     * dealt in. The plan must leave the account with no positions.
     */
    public long basisLeft(Account account, Currency currency) {
        LongStream booked = market.listings.series().all().stream()
                .filter(series -> series.currency().equals(currency))
                .mapToLong(series -> market.positions.basis(market.positions.find(account, series)));
        LongStream planned = lines.stream()
                .map(Line::booking)
                .filter(Objects::nonNull)
                .filter(booking -> booking.account() == account
                        && booking.series().currency().equals(currency))
                .mapToLong(Booking::value);
        return LongStream.concat(booked, planned).reduce(0, Math::addExact);
    }

    /**
     * Checks that the plan cannot make the market's totals overflow. A plan that only transfers contracts adds nothing
     * to those totals, and needs no check.
     */
    public void checkRoom() {
        Map<Currency, Long> turnover = new LinkedHashMap<>();
        Map<Series, Long> opened = new LinkedHashMap<>();
        for (Line line : lines) {
            Series series = line.holder.series();
            long longsAdded = opened.merge(series, line.change.longs, Math::addExact);
            long largest = Math.max(Math.absExact(line.change.longs), Math.absExact(line.change.shorts));
            long value = turnover.merge(
                    series.currency(), line.booking == null ? 0 : line.booking.turnover(), Math::addExact);
            market.overflowGuard.checkTrade(market.margins.riskOf(series), Math.max(largest, longsAdded), value);
        }
    }

    /**
     * Checks a plan that a member asked for: overflow, defaulters, limits, account types and tendered contracts. The
     * clearing house's own corrections are checked only for overflow.
     */
    public void checkAllowed() {
        checkRoom();
        checkDefaulters();
        long added = totals.keySet().stream()
                .filter(holder ->
                        market.positions.oneIfInUse(market.positions.find(holder.account(), holder.series())) == 0)
                .count();
        Limit.POSITIONS.check(market.rulebook, added == 0 ? 0 : market.positions.inUse() + added);
        Map<Holder, Change> byPortfolio = new LinkedHashMap<>();
        totals.forEach((holder, change) -> {
            if (holder.account().type() == AccountType.CLIENT_OFFSET_CLAIM
                    && held(holder.account(), holder.series(), 1) > 0) {
                throw longNotAllowed(holder.account());
            }
            if (isFrozen(holder, Direction.BUY, change.longs) || isFrozen(holder, Direction.SELL, change.shorts)) {
                throw Tenders.frozen(holder.account(), holder.series());
            }
            byPortfolio.merge(new Holder(holder.account().host(), holder.series()), change, Change::plus);
        });
        byPortfolio.forEach((holder, change) -> market.limits.check(
                holder.account(), market.margins.riskOf(holder.series()), change.longs, change.shorts));
    }

    /**
     * Rejects a move between a defaulter's house and client sides, which could pass its own loss to its clients. Once
     * the waterfall has shared the loss, rejects every change to the defaulter's positions.
     */
    private void checkDefaulters() {
        List<Account> accounts = accounts().toList();
        for (Account account : accounts) {
            Member member = account.member();
            if (!market.defaults.isOpen(member)
                    || accounts.stream()
                            .anyMatch(other -> other.member() == member && other.side() != account.side())) {
                member.checkNotInDefault();
            }
        }
    }

    private boolean isFrozen(Holder holder, Direction direction, long change) {
        return change < 0
                && !(cause == Cause.PORTING && market.rules().moves().portsTenders())
                && held(holder.account(), holder.series(), direction == Direction.BUY ? 1 : -1)
                        < market.tenders.total(holder.account(), holder.series(), direction);
    }

    public static CommandRejectedException longNotAllowed(Account account) {
        return new CommandRejectedException(
                Reason.LONG_NOT_ALLOWED, account + " is a client offset claim account, which holds only shorts");
    }

    /** Makes the planned changes, tells each account's member, and carries along what hangs on the contracts. */
    public void apply(Command command) {
        for (Line line : lines) {
            Booking booking = line.booking;
            Series series = line.holder.series();
            int position = market.margins.findOrOpen(line.holder.account(), series);
            market.positionUpdater.change(
                    position, line.change.longs, line.change.shorts, booking == null ? 0 : booking.value());
            if (booking != null) {
                market.bookings.add(new Bookings.Entry(
                        booking,
                        market.trades.countToday(),
                        line.change.longs,
                        line.change.shorts,
                        line.reversesCarried));
            }
            publishRebooked(command, line, position);
        }
        records.forEach(Runnable::run);
        market.rules()
                .moves()
                .carry(
                        command,
                        cause,
                        moves,
                        totals.entrySet().stream()
                                .filter(total -> total.getValue().longs < 0 || total.getValue().shorts < 0)
                                .map(Map.Entry::getKey)
                                .toList());
    }

    /**
     * Applies a plan that has passed {@link #checkRoom}, and adds its value to the turnover that is checked for
     * overflow.
     */
    public void applyChecked(Command command) {
        lines.stream()
                .map(Line::booking)
                .filter(Objects::nonNull)
                .forEach(booking ->
                        market.overflowGuard.addTurnover(booking.series().currency(), booking.turnover()));
        apply(command);
    }

    /** Tells a member of a booking that changes the day's cash, but not the position. */
    public void publishCashOnly(Command command, Booking booking) {
        publishRebooked(
                command,
                new Line(new Holder(booking.account(), booking.series()), new Change(booking.qty(), 0), booking, ""),
                market.positions.find(booking.account(), booking.series()));
    }

    private void publishRebooked(Command command, Line line, int position) {
        Account account = line.holder.account();
        Booking booking = line.booking;
        RebookedEncoder event = account.member().beginEvent(command, new RebookedEncoder());
        event.date(market.days.today())
                .account(account.id().text())
                .series(line.holder.series().id().text())
                .cause(cause)
                .trade(line.trade)
                .qty(line.change.longs - line.change.shorts)
                .charged(booking == null ? 0 : booking.charged())
                .longQty(market.positions.longQty(position))
                .shortQty(market.positions.shortQty(position));
        if (booking == null) {
            Stream.of(event.price(), event.tradePrice(), event.size()).forEach(Fixed::putNone);
        } else {
            Fixed.put(booking.price(), event.price());
            Fixed.put(booking.tradePrice(), event.tradePrice());
            Decimals.write(BigDecimal.valueOf(booking.size(), Product.MULTIPLIER_DECIMALS), event.size());
        }
    }
}
