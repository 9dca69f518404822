package io.novate.engine.handlers.trades;

import io.novate.codecs.sbe.Cause;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.Register;
import io.novate.engine.handlers.booking.Rebooking;
import io.novate.engine.history.Step;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Booking;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Series;
import io.novate.engine.trades.DayTrades;
import io.novate.engine.trades.TradeTerms;
import java.util.Arrays;
import java.util.BitSet;

/** Books a night session's trades when their clearing day opens (TCH 404.01). */
public final class NightTradeBooker {
    private final Market market;

    public NightTradeBooker(Market market) {
        this.market = market;
    }

    /**
     * Books the night session's trades into the positions of the day that has just opened. It needs no overflow check,
     * because each trade was checked when it was accepted. Returns whether there were any.
     */
    public boolean bookAtOpen(Command command) {
        market.night.withdraw();
        DayTrades day = market.trades.open(market.days.today());
        Positions positions = market.positions;
        TradeBooker booker = new TradeBooker(market);
        BitSet booked = new BitSet();
        for (int number = 0; number < day.count(); number++) {
            TradeTerms trade = day.load(number);
            Series series = market.listings.series().get(trade.series());
            if (market.night.isCancelled(day, trade)) {
                market.history.add(series, new Step.NeverBooked(trade.id()));
                Register<Account> accounts = market.accounts.accounts();
                market.bookings.add(
                        Booking.of(accounts.get(trade.buyer()), series, -trade.qty(), trade.price(), day.date()),
                        number + 1,
                        trade.buyerCloses() ? 0 : -trade.qty(),
                        0);
                market.bookings.add(
                        Booking.of(accounts.get(trade.seller()), series, trade.qty(), trade.price(), day.date()),
                        number + 1,
                        0,
                        trade.sellerCloses() ? 0 : -trade.qty());
            } else {
                booker.plan(
                        trade,
                        positions.find(trade.buyer(), trade.series()),
                        positions.find(trade.seller(), trade.series()));
                booker.book(
                        trade,
                        series,
                        market.margins.riskOf(series),
                        trade.qty() * series.value(trade.price()),
                        day,
                        number);
                booked.set(booker.bought());
                booked.set(booker.sold());
                if (market.histories.hasAnyOn(day.date())) {
                    market.histories.onBooked(day.get(number));
                }
            }
        }
        Rebooking notice = new Rebooking(market, Cause.NIGHT_SESSION);
        Arrays.stream(positions.ordered(booked.stream()))
                .forEach(row -> notice.pair(positions.account(row), positions.series(row), 0));
        notice.apply(command);
        return !booked.isEmpty();
    }
}
