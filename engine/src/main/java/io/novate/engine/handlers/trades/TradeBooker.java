package io.novate.engine.handlers.trades;

import io.novate.engine.accounts.Accounts;
import io.novate.engine.base.Branchless;
import io.novate.engine.margin.ContractRisk;
import io.novate.engine.margin.Margins;
import io.novate.engine.margin.OverflowGuard;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Series;
import io.novate.engine.trades.DayTrades;
import io.novate.engine.trades.TradeTerms;

/**
 * Books the two contracts that a trade becomes (TCH 403.03). One instance serves many trades, and allocates nothing.
 */
public final class TradeBooker {
    private final Accounts accounts;
    private final Positions positions;
    private final Margins margins;
    private final OverflowGuard overflowGuard;

    private int bought;
    private int sold;
    private long shortsClosed;
    private long longsClosed;

    TradeBooker(Market market) {
        accounts = market.accounts;
        positions = market.positions;
        margins = market.margins;
        overflowGuard = market.overflowGuard;
    }

    /**
     * Calculates how many contracts each side closes. If a closing trade is larger than the position, it closes the
     * position and opens the rest (TCH 403.03(2)). Either position may be {@link Positions#NONE}.
     */
    void plan(TradeTerms trade, int buyersPosition, int sellersPosition) {
        long qty = trade.qty();
        bought = buyersPosition;
        sold = sellersPosition;
        shortsClosed = closes(trade.buyer(), trade.buyerCloses()) ? Branchless.min(qty, positions.shortQty(bought)) : 0;
        long sellerLong = trade.buyer() == trade.seller()
                ? positions.longQty(sold) + qty - shortsClosed
                : positions.longQty(sold);
        longsClosed = closes(trade.seller(), trade.sellerCloses()) ? Branchless.min(qty, sellerLong) : 0;
    }

    private boolean closes(int account, boolean markedClose) {
        return markedClose || !accounts.isKeptGross(account);
    }

    /** Books the trade that was last passed to {@link #plan}. The number is the trade's index in its day's log. */
    void book(TradeTerms trade, Series series, ContractRisk risk, long value, DayTrades day, int number) {
        long qty = trade.qty();
        series.tradedOn(day.date());
        overflowGuard.addTrade(series.number(), risk, qty - shortsClosed - longsClosed, value);
        if (bought == Positions.NONE || sold == Positions.NONE) {
            bought = margins.findOrOpen(accounts.accounts().get(trade.buyer()), series);
            sold = margins.findOrOpen(accounts.accounts().get(trade.seller()), series);
        }
        margins.book(bought, risk, qty - shortsClosed, -shortsClosed, value);
        margins.book(sold, risk, -longsClosed, qty - longsClosed, -value);
        if (trade.buyerCloses() && shortsClosed < qty) {
            day.noteOpened(number, false, qty - shortsClosed);
        }
        if (trade.sellerCloses() && longsClosed < qty) {
            day.noteOpened(number, true, qty - longsClosed);
        }
    }

    /** Returns the buyer's position row in the trade that was last booked. */
    int bought() {
        return bought;
    }

    /** Returns the seller's position row in the trade that was last booked. */
    int sold() {
        return sold;
    }
}
