package io.novate.engine.trades;

import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.Refusal;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.margin.Margins;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Booking;
import io.novate.engine.positions.Layer;
import io.novate.engine.positions.Positions;
import io.novate.engine.positions.Rebooking;
import io.novate.engine.products.Series;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;

/**
 * Trades of the next clearing day, made before that day opens (TCH 404.01). They are margined at once, from rows of
 * their own, but the earlier day's close does not see them. Their day books them when it opens.
 */
public final class NightSession {
    private final Market market;
    private boolean aside;

    public NightSession(Market market) {
        this.market = market;
    }

    /** Cancelled ones too. */
    public Stream<ClearedTrade> trades() {
        return market.trades.night().stream(market, trade -> true);
    }

    public boolean names(Account account) {
        return market.trades.night().stream(
                        market, trade -> trade.buyer() == account.number() || trade.seller() == account.number())
                .findAny()
                .isPresent();
    }

    /** Adds a trade that has been checked. It allocates nothing. */
    void add(TradeTerms trade, Series series, long value) {
        market.capacity.addNight(series, trade.qty(), Math.abs(value));
        long qty = trade.qty();
        book(trade.buyer(), series, trade.buyerCloses() ? 0 : qty, trade.buyerCloses() ? -qty : 0, value);
        book(trade.seller(), series, trade.sellerCloses() ? -qty : 0, trade.sellerCloses() ? 0 : qty, -value);
    }

    private void book(int account, Series series, long longs, long shorts, long value) {
        Margins margins = market.margins;
        margins.book(
                margins.findOrOpen(market.accounts.accounts().get(account), series, Layer.NIGHT),
                margins.riskOf(series),
                longs,
                shorts,
                value);
    }

    /** Does something with the night's trades out of the margin, and then margins them again. */
    public void setAside(Runnable work) {
        withdraw();
        aside = true;
        try {
            work.run();
        } finally {
            aside = false;
            restore();
        }
    }

    /** The same for work that changes nothing, so that members hear nothing of it. */
    public void lookWithout(Runnable look) {
        try {
            setAside(look);
        } finally {
            market.limits.resume(market);
        }
    }

    public boolean isSetAside() {
        return aside;
    }

    /** After a restore, a new exchange rate or a cancellation. */
    public void remargin() {
        withdraw();
        restore();
    }

    private void withdraw() {
        if (market.trades.night().count() > 0) {
            Positions positions = market.positions;
            positions
                    .all()
                    .filter(row -> positions.layer(row) == Layer.NIGHT
                            && (!positions.isFlat(row) || positions.basis(row) != 0))
                    .forEach(row -> market.margins.book(
                            row,
                            market.margins.riskOf(positions.series(row)),
                            -positions.longQty(row),
                            -positions.shortQty(row),
                            -positions.basis(row)));
            market.capacity.clearNight(market.listings.series().all());
        }
    }

    private void restore() {
        DayTrades night = market.trades.night();
        for (int number = 0; number < night.count(); number++) {
            TradeTerms trade = night.load(number);
            if (!isCancelled(night, trade)) {
                Series series = market.listings.series().get(trade.series());
                add(trade, series, trade.qty() * series.value(trade.price()));
            }
        }
    }

    private boolean isCancelled(DayTrades day, TradeTerms trade) {
        return market.histories.hasAnyOn(day.date()) && market.histories.isCancelled(day.date(), trade.id());
    }

    public void checkCanOpen(int date) {
        int waiting = market.trades.night().date();
        if (waiting != BusinessDays.NONE && waiting != date) {
            throw new Refusal(
                    Reason.WRONG_DATE,
                    "a night session's trades are waiting for " + BusinessDays.text(waiting) + "; open that day next");
        }
    }

    /** Starts the open day's trades with the night's, which had room kept for them. */
    public void openDay(Command command) {
        withdraw();
        DayTrades day = market.trades.open(market.days.today());
        Positions positions = market.positions;
        TwoContracts contracts = new TwoContracts(market);
        BitSet booked = new BitSet();
        for (int number = 0; number < day.count(); number++) {
            TradeTerms trade = day.load(number);
            Series series = market.listings.series().get(trade.series());
            if (isCancelled(day, trade)) {
                Register<Account> accounts = market.accounts.accounts();
                market.bookings.add(
                        Booking.of(accounts.get(trade.buyer()), series, -trade.qty(), trade.price()),
                        number + 1,
                        trade.buyerCloses() ? 0 : -trade.qty(),
                        0);
                market.bookings.add(
                        Booking.of(accounts.get(trade.seller()), series, trade.qty(), trade.price()),
                        number + 1,
                        0,
                        trade.sellerCloses() ? 0 : -trade.qty());
            } else {
                contracts.plan(
                        trade,
                        positions.find(trade.buyer(), trade.series()),
                        positions.find(trade.seller(), trade.series()));
                contracts.book(
                        trade,
                        series,
                        market.margins.riskOf(series),
                        trade.qty() * series.value(trade.price()),
                        day,
                        number);
                booked.set(contracts.bought());
                booked.set(contracts.sold());
                if (market.histories.hasAnyOn(day.date())) {
                    market.histories.onBooked(day.get(number, market));
                }
            }
        }
        Rebooking notice = new Rebooking(market, Cause.NIGHT_SESSION);
        Arrays.stream(positions.ordered(booked.stream()))
                .forEach(row -> notice.pair(positions.account(row), positions.series(row), 0));
        notice.apply(command);
        if (!booked.isEmpty()) {
            market.covers.all().forEach(cover -> market.calls.lapseIfCovered(command, cover));
        }
    }
}
