package io.novate.engine.handlers.booking;

import io.novate.codecs.sbe.CashKind;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Series;
import java.util.function.Predicate;

/** Calculates a day's deferred charges (TCH 405.02/1) and clearing fees. */
public final class DailyCharges {
    private final Market market;

    public DailyCharges(Market market) {
        this.market = market;
    }

    /**
     * Adds a position's deferred charge to the day's cash. TCH's formula is not public. Novate's is the contract's
     * value x the day's rate x the calendar days to the next business day. It is rounded for one contract, so that one
     * side receives exactly what the other pays.
     */
    public void addDeferredCharge(DayCash cash, int position) {
        Series series = market.positions.series(position);
        long rate = deferredRate(series);
        if (rate != 0) {
            long perContract = Exact.multiplyDivide(Math.abs(series.settlementValue()), rate, Fixed.ONE);
            cash.add(
                    position,
                    CashKind.DEFERRED_CHARGE,
                    Math.multiplyExact(-market.positions.net(position), perContract));
        }
    }

    /** Returns today's deferred charge rate times the calendar days to the next business day, or 0 if there is none. */
    public long deferredRate(Series series) {
        int today = market.days.today();
        return series.deferredCharge().isFor(today) && !series.expiresBy(today)
                ? series.deferredCharge().price() * (market.holidays.nextBusinessDay(today) - today)
                : 0;
    }

    /** Each side of each of the day's trades pays the fee that is in force at the close. */
    public void addFees(DayCash cash, Predicate<Account> payers) {
        forEachFee((account, series, fee) ->
                cash.add(account, series.currency(), CashKind.FEE, payers.test(account) ? -fee : 0));
    }

    /** Returns the clearing fees, in one currency, that an account would pay for today's trades so far. */
    public long feesOf(Account payer, Currency currency) {
        long[] total = {0};
        forEachFee((account, series, fee) -> total[0] =
                Math.addExact(total[0], account == payer && series.currency().equals(currency) ? fee : 0));
        return total[0];
    }

    private interface Fees {
        void add(Account account, Series series, long fee);
    }

    private void forEachFee(Fees fees) {
        if (market.listings.products().all().stream().anyMatch(product -> product.fee() > 0)) {
            market.trades.forEachToday((buyer, seller, series, qty, price) -> {
                long fee = Math.multiplyExact(qty, series.product().fee());
                fees.add(buyer, series, fee);
                fees.add(seller, series, fee);
            });
            market.bookings
                    .all()
                    .forEach(booking -> fees.add(
                            booking.account(),
                            booking.series(),
                            Math.multiplyExact(
                                    booking.charged(),
                                    booking.series().product().fee())));
        }
    }
}
