package io.novate.engine.handlers.amendments;

import io.novate.engine.accounts.Account;
import io.novate.engine.amendments.Part;
import io.novate.engine.amendments.TradeHistory;
import io.novate.engine.handlers.booking.Rebooking;
import io.novate.engine.handlers.history.TradeEffects;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Booking;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import java.util.ArrayList;
import java.util.List;

/**
 * Plans the bookings that take one account to what it would hold without some cancelled trades. Where it can, it books
 * the opposite of a trade at the trade's own price, so that the member sees ordinary variation or premium.
 */
final class AccountReversal {
    private final Market market;
    private final Rebooking rebooking;
    private final List<TradeHistory> trades;
    private final TradeEffects.Correction correction;
    private final Account account;
    private final Series series;

    /** The trade that the bookings concern, or an empty string if there are several. */
    private final String tradeId;

    AccountReversal(Market market, Rebooking rebooking, List<TradeHistory> trades, TradeEffects.Correction correction) {
        this.market = market;
        this.rebooking = rebooking;
        this.trades = trades;
        this.correction = correction;
        account = correction.account();
        series = trades.get(0).trade().series();
        tradeId = trades.size() == 1 ? trades.get(0).trade().id() : "";
    }

    /** A closed account's cash stays under its own name, unless the account has been ported to another member. */
    static Account payee(Account account) {
        return account.orSuccessor().member() == account.member() ? account : account.orSuccessor();
    }

    /** Adds the bookings to the plan, and returns the cash that they leave to be paid to the account. */
    long plan() {
        market.defaults.checkNotSettled(payee(account).member());
        if (!account.isOpen()) {
            planForClosedAccount();
            return correction.cash();
        }
        correction.dealt().forEach(booking -> rebooking.deal(booking, closing(booking.qty()), tradeId));
        long cash = correction.cash();
        for (TradeHistory history : trades) {
            for (Part part : history.active()
                    .filter(any -> any.holder(market.days.today()) == account)
                    .toList()) {
                cash = Math.subtractExact(cash, reverseAtTradePrice(history, part, cash));
            }
        }
        long net = netMissing();
        if (net != 0 && series.isOption()) {
            rebooking.dealWithoutCash(account, series, net, closing(net), tradeId);
        } else if (net != 0) {
            rebooking.deal(Booking.atLastClose(account, series, net), closing(net), tradeId);
        }
        long pairs = correction.longs() - rebooking.held(account, series, 1);
        if (pairs != 0) {
            rebooking.pair(account, series, pairs);
        }
        return cash;
    }

    /** A closed account holds nothing with or without the trades, but it may have dealt earlier today. */
    private void planForClosedAccount() {
        Account payee = payee(account);
        List<Booking> bookings = new ArrayList<>(correction.dealt());
        long net = bookings.stream().mapToLong(Booking::qty).sum();
        if (net != 0) {
            // The contracts have left the account, as they did in the replay: a future at the last close, an option for
            // nothing.
            bookings.add(
                    series.isOption()
                            ? Booking.of(account, series, -net, 0, market.days.today())
                            : Booking.atLastClose(account, series, -net));
        }
        long before = rebooking.held(payee, series, 1);
        bookings.forEach(booking -> rebooking.deal(booking.to(payee, booking.qty()), 0, tradeId));
        if (rebooking.held(payee, series, 1) != before) {
            rebooking.pair(payee, series, before - rebooking.held(payee, series, 1));
        }
    }

    /**
     * Books the opposite of an earlier day's part, as far as the account has brought it forward. Returns how much of
     * the closed days' cash that gives back. At another exchange rate the same prices would give back another amount.
     */
    private long reverseAtTradePrice(TradeHistory history, Part part, long cashDue) {
        long qty = Math.min(part.qty(), -part.signed(netMissing()));
        Product.Terms terms = series.product().terms();
        if (qty <= 0
                || history.trade().date() == market.days.today()
                || !terms.quoteCurrency().equals(terms.currency())) {
            return 0;
        }
        Booking booking = history.booking(
                part, account, -qty, part.price(), history.trade().price(), 0);
        long broughtForward = series.isOption()
                ? 0
                : Booking.atLastClose(account, series, booking.qty()).value();
        long givenBack = Math.addExact(Math.subtractExact(broughtForward, booking.value()), booking.residue());
        // An account that only took the contracts over, in a sweep for example, never had the trade's cash.
        if (Math.absExact(Math.subtractExact(cashDue, givenBack)) > Math.absExact(cashDue)) {
            return 0;
        }
        if (series.isOption()) {
            rebooking.deal(booking, closing(booking.qty()), history.trade().id());
        } else {
            rebooking.reverseCarried(
                    booking, closing(booking.qty()), history.trade().id());
        }
        return givenBack;
    }

    private long netMissing() {
        return correction.longs()
                - correction.shorts()
                - rebooking.held(account, series, 1)
                + rebooking.held(account, series, -1);
    }

    /**
     * How many contracts a purchase or sale should close, so that a gross position comes nearer to what it should be.
     */
    private long closing(long qty) {
        long surplus = rebooking.held(account, series, -qty) - (qty > 0 ? correction.shorts() : correction.longs());
        return Math.max(0, Math.min(Math.abs(qty), surplus));
    }
}
