package io.novate.engine.handlers.moves;

import io.novate.engine.accounts.Account;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Booking;
import io.novate.engine.positions.Bookings;
import io.novate.engine.products.Series;
import io.novate.engine.trades.ClearedTrade;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Under rules version 1, finds the prices at which the longs, or the shorts, of a futures position are held, so that a
 * transfer can take the day's variation with it. Contracts leave first in, first out. So the contracts still held are
 * the newest of today's, and then those brought forward from the last close.
 */
final class Version1Lots {
    private final Market market;
    private final Account account;
    private final Series series;

    /** This is 1 for the longs, and -1 for the shorts. */
    private final long sign;

    /** The contracts added to this side of the position today, oldest first. */
    private final List<Lot> lots = new ArrayList<>();

    private record Lot(long qty, long price, long size) {}

    private Version1Lots(Market market, Account account, Series series, long sign) {
        this.market = market;
        this.account = account;
        this.series = series;
        this.sign = sign;
    }

    /**
     * Returns the oldest {@code qty} of an account's longs or, if it is negative, of its shorts, with one booking for
     * each price.
     */
    static List<Booking> oldest(Market market, Account account, Series series, long qty) {
        Version1Lots side = new Version1Lots(market, account, series, Long.signum(qty));
        side.collectTodaysLots();
        return side.oldest(Math.abs(qty));
    }

    private void collectTodaysLots() {
        int done = 0;
        for (Bookings.Entry entry : market.bookings.entries()) {
            Booking booking = entry.booking();
            if (booking.account() == account && booking.series() == series) {
                addTrades(done, entry.tradesBefore());
                done = entry.tradesBefore();
                change(sign > 0 ? entry.longs() : entry.shorts(), booking.price(), booking.size());
            }
        }
        addTrades(done, market.trades.countToday());
    }

    private void addTrades(int from, int to) {
        if (series.wasTradedOn(market.days.today())) {
            market.trades.today(from, to, series, account).forEach(trade -> {
                ClearedTrade.Party party = sign > 0 ? trade.buyer() : trade.seller();
                change(
                        party.account() == account ? party.opened() : 0,
                        trade.price(),
                        series.terms().size());
            });
        }
    }

    /**
     * Adds a lot or, if the quantity is negative, removes contracts from the lots of that price and size, as far as
     * there are any.
     */
    private void change(long qty, long price, long size) {
        if (qty > 0) {
            lots.add(new Lot(qty, price, size));
        }
        long taking = -qty;
        for (int i = 0; i < lots.size() && taking > 0; i++) {
            Lot lot = lots.get(i);
            if (lot.price == price && lot.size == size) {
                lots.set(i, new Lot(Math.max(0, lot.qty - taking), price, size));
                taking -= lot.qty;
            }
        }
    }

    private List<Booking> oldest(long qty) {
        int position = market.positions.find(account, series);
        long staying = (sign > 0 ? market.positions.longQty(position) : market.positions.shortQty(position)) - qty;
        long moving = qty;
        Map<List<Long>, Long> taken = new LinkedHashMap<>();
        for (int i = lots.size() - 1; i >= 0 && moving > 0; i--) {
            Lot lot = lots.get(i);
            long part = Math.min(moving, Math.max(0, lot.qty - staying));
            staying = Math.max(0, staying - lot.qty);
            moving -= part;
            taken.merge(List.of(lot.price, lot.size), part, Long::sum);
        }
        // If the series has no last close, any remaining contracts were restored by a cancelled offset. They take the
        // price of today's first lot.
        boolean atLastClose = series.lastClose().isKnown() || lots.isEmpty();
        taken.merge(
                atLastClose
                        ? List.of(series.lastClose().price(), series.terms().size())
                        : List.of(lots.get(0).price, lots.get(0).size),
                moving,
                Long::sum);
        List<Booking> bookings = new ArrayList<>();
        taken.values().removeIf(part -> part == 0);
        taken.forEach((at, part) -> bookings.add(
                0, new Booking(account, series, sign * part, at.get(0), at.get(1), at.get(0), 0, BusinessDays.NONE)));
        return bookings;
    }
}
