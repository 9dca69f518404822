package io.novate.engine.positions;

import io.novate.engine.accounts.Account;
import io.novate.engine.base.Exact;
import io.novate.engine.market.Market;
import io.novate.engine.products.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The prices that one side of a futures position stands at, so that its variation can go with it when it moves. What is
 * still held is taken to be the newest of the day's dealings, and the rest to have been brought forward.
 */
final class Lots {
    private Lots() {}

    private record Price(long price, long size) {}

    /** The oldest of an account's longs or, if the quantity is negative, of its shorts. */
    static List<Booking> oldest(Market market, Account account, Series series, long qty) {
        Map<Price, Long> dealt = dealtToday(market, account, series);
        int position = market.positions.find(account, series);
        long held = qty > 0 ? market.positions.longQty(position) : market.positions.shortQty(position);
        long staying = held - Math.abs(qty);
        long moving = Math.abs(qty);
        List<Price> prices = new ArrayList<>(dealt.keySet());
        List<Booking> lots = new ArrayList<>();
        for (int i = prices.size() - 1; i >= 0 && moving > 0; i--) {
            long available = Math.max(0, Long.signum(qty) * dealt.getOrDefault(prices.get(i), 0L));
            long taken = Math.min(moving, Math.max(0, available - staying));
            staying = Math.max(0, staying - available);
            moving -= taken;
            add(lots, account, series, Long.signum(qty) * taken, prices.get(i));
        }
        // With no last close, all that can be left are longs and shorts that were dealt at one price.
        Price forward = series.lastClose().isKnown() || prices.isEmpty()
                ? new Price(series.lastClose().price(), series.terms().size())
                : prices.get(0);
        add(lots, account, series, Long.signum(qty) * moving, forward);
        Collections.reverse(lots);
        return lots;
    }

    private static void add(List<Booking> lots, Account account, Series series, long qty, Price at) {
        if (qty != 0) {
            lots.add(new Booking(account, series, qty, at.price, at.size, at.price, 0));
        }
    }

    /** The net quantity at each price, in the order that the prices first came. */
    private static Map<Price, Long> dealtToday(Market market, Account account, Series series) {
        Map<Price, Long> dealt = new LinkedHashMap<>();
        if (series.wasTradedOn(market.days.today())) {
            market.trades
                    .in(market, market.days.today(), series, account)
                    .forEach(trade -> dealt.merge(
                            new Price(trade.price(), series.terms().size()),
                            (trade.buyer().account() == account ? trade.qty() : 0)
                                    - (trade.seller().account() == account ? trade.qty() : 0),
                            Exact::saturatedSum));
        }
        market.bookings.all().stream()
                .filter(booking -> booking.account() == account && booking.series() == series)
                .forEach(booking ->
                        dealt.merge(new Price(booking.price(), booking.size()), booking.qty(), Exact::saturatedSum));
        return dealt;
    }
}
