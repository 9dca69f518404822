package io.novate.engine.night;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.accounts.Account;
import io.novate.engine.amendments.TradeHistories;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.margin.Margins;
import io.novate.engine.margin.OverflowGuard;
import io.novate.engine.margin.PositionLimits;
import io.novate.engine.positions.Layer;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Series;
import io.novate.engine.rulebook.Rulebook;
import io.novate.engine.trades.ClearedTrade;
import io.novate.engine.trades.DayTrades;
import io.novate.engine.trades.TradeLog;
import io.novate.engine.trades.TradeTerms;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * Trades of the next clearing day that are made before that day opens (TCH 404.01). They are margined at once, in
 * {@link Layer#NIGHT}, but the earlier day's close ignores them. They are booked when their own day opens.
 */
public final class NightSession {
    private boolean aside;
    private boolean closesContracts;
    private final Rulebook rulebook;
    private final Register<Account> accounts;
    private final Register<Series> listed;
    private final Positions positions;
    private final Margins margins;
    private final OverflowGuard overflowGuard;
    private final PositionLimits limits;
    private final TradeLog trades;
    private final TradeHistories histories;

    public NightSession(
            Rulebook rulebook,
            Register<Account> accounts,
            Register<Series> listed,
            Positions positions,
            Margins margins,
            OverflowGuard overflowGuard,
            PositionLimits limits,
            TradeLog trades,
            TradeHistories histories) {
        this.rulebook = rulebook;
        this.accounts = accounts;
        this.listed = listed;
        this.positions = positions;
        this.margins = margins;
        this.overflowGuard = overflowGuard;
        this.limits = limits;
        this.trades = trades;
        this.histories = histories;
    }

    /** Returns the night session's trades, including cancelled ones. */
    public Stream<ClearedTrade> trades() {
        return trades.night().stream(trade -> true);
    }

    /** Returns the price of a series' last night trade that has not been cancelled. */
    public OptionalLong lastPrice(Series series) {
        DayTrades night = trades.night();
        for (int number = night.count() - 1; number >= 0; number--) {
            TradeTerms trade = night.load(number);
            if (trade.series() == series.number() && !isCancelled(night, trade)) {
                return OptionalLong.of(trade.price());
            }
        }
        return OptionalLong.empty();
    }

    /** Whether the account is the buyer or the seller in any night trade. */
    public boolean names(Account account) {
        return trades.night().stream(trade -> trade.buyer() == account.number() || trade.seller() == account.number())
                .findAny()
                .isPresent();
    }

    /** Adds a checked night trade to the margin totals. It allocates nothing. */
    public void add(TradeTerms trade, Series series, long value) {
        overflowGuard.addNight(series, trade.qty(), Math.abs(value));
        long qty = trade.qty();
        long closed = trade.buyerCloses() ? closable(trade.buyer(), series, qty) : 0;
        book(trade.buyer(), series, qty - closed, -closed, value);
        closed = trade.sellerCloses() ? closable(trade.seller(), series, -qty) : 0;
        book(trade.seller(), series, -closed, qty - closed, -value);
    }

    /** Returns how much of a purchase or, if the quantity is negative, a sale finds contracts to close. */
    private long closable(int number, Series series, long qty) {
        Account account = accounts.get(number);
        if (rulebook.version() == RulesVersion.V1 || !account.isKeptGross()) {
            return Math.abs(qty);
        }
        closesContracts = true;
        int day = positions.find(account, series);
        int night = positions.find(account, series, Layer.NIGHT);
        return Math.min(
                Math.abs(qty),
                qty > 0
                        ? positions.shortQty(day) + positions.shortQty(night)
                        : positions.longQty(day) + positions.longQty(night));
    }

    /** Whether the night's margin depends on the open day's positions, and so must be recomputed when they change. */
    public boolean closesContracts() {
        return closesContracts;
    }

    /** Recomputes the night's margin if a trade of the open day has changed what a night trade can close. */
    public void afterDayTrade(TradeTerms trade, Series series) {
        if (closesContracts && (hasNightRow(trade.buyer(), series) || hasNightRow(trade.seller(), series))) {
            remargin();
        }
    }

    private boolean hasNightRow(int account, Series series) {
        return positions.find(accounts.get(account), series, Layer.NIGHT) != Positions.NONE;
    }

    private void book(int account, Series series, long longs, long shorts, long value) {

        margins.book(
                margins.findOrOpen(accounts.get(account), series, Layer.NIGHT),
                margins.riskOf(series),
                longs,
                shorts,
                value);
    }

    /** Takes the night trades out of the margin totals, runs the work, and then puts them back. */
    public void setAside(Runnable work) {
        withdraw();
        aside = true;
        try {
            work.run();
        } finally {
            aside = false;
            addAllToMargin();
        }
    }

    /** Works like {@link #setAside} for work that changes nothing. Members get no position alerts because of it. */
    public void queryWithoutNightTrades(Runnable query) {
        try {
            setAside(query);
        } finally {
            limits.refreshWithoutEvents();
        }
    }

    public boolean isSetAside() {
        return aside;
    }

    /** Recomputes the margin of the night trades. Call it after a restore, a new exchange rate or a cancellation. */
    public void remargin() {
        withdraw();
        addAllToMargin();
    }

    /** Takes the night's trades out of the margin totals. */
    public void withdraw() {
        closesContracts = false;
        if (trades.night().count() > 0) {

            positions
                    .all()
                    .filter(row -> positions.layer(row) == Layer.NIGHT
                            && (!positions.isFlat(row) || positions.basis(row) != 0))
                    .forEach(row -> margins.book(
                            row,
                            margins.riskOf(positions.series(row)),
                            -positions.longQty(row),
                            -positions.shortQty(row),
                            -positions.basis(row)));
            overflowGuard.clearNight(listed.all());
        }
    }

    private void addAllToMargin() {
        DayTrades night = trades.night();
        for (int number = 0; number < night.count(); number++) {
            TradeTerms trade = night.load(number);
            if (!isCancelled(night, trade)) {
                Series series = listed.get(trade.series());
                add(trade, series, trade.qty() * series.value(trade.price()));
            }
        }
    }

    public boolean isCancelled(DayTrades day, TradeTerms trade) {
        return histories.hasAnyOn(day.date()) && histories.isCancelled(day.date(), trade.id());
    }

    /** Rejects the opening of a date if night trades are waiting for a different date. */
    public void checkCanOpen(int date) {
        int waiting = trades.night().date();
        if (waiting != BusinessDays.NONE && waiting != date) {
            throw new CommandRejectedException(
                    Reason.WRONG_DATE,
                    "a night session's trades are waiting for " + BusinessDays.text(waiting) + "; open that day next");
        }
    }
}
