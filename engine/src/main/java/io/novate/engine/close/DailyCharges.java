package io.novate.engine.close;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.DeferredChargeDecoder;
import io.novate.codecs.sbe.FeeDecoder;
import io.novate.codecs.sbe.Payer;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Refusal;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Product;
import io.novate.engine.products.Quote;
import io.novate.engine.products.Series;

/** The deferred charge (TCH 405.02/1) and clearing fees. Both are nothing until they are set. */
public final class DailyCharges {
    private final Market market;

    public DailyCharges(Market market) {
        this.market = market;
    }

    public void onDeferredCharge(DeferredChargeDecoder given, Command command) {
        Series series = market.listings.unsettled(given.series());
        if (series.isOption()) {
            throw new Refusal(
                    Reason.INVALID_VALUE, series.id() + " is an option, and only futures bear a deferred charge");
        }
        long rate = Fixed.share(given.rate(), "rate");
        Quote charge = new Quote(given.payer() == Payer.LONGS ? rate : -rate, market.days.requireOpen());
        command.accept();
        series.deferredCharge(charge);
    }

    public void onFee(FeeDecoder given, Command command) {
        Product product = market.listings.products().require(given.product());
        long fee = Fixed.notNegative(given.amount(), product.currency().decimals(), "amount");
        command.accept();
        product.fee(fee);
    }

    /**
     * TCH's formula is not public. Ours is a contract's value x the day's rate x the calendar days to the next business
     * day, rounded for one contract so that what one side pays the other receives.
     */
    void addDeferredCharge(DayCash cash, int position) {
        Series series = market.positions.series(position);
        int today = market.days.today();
        if (series.deferredCharge().isFor(today) && !series.expiresBy(today)) {
            long rate = series.deferredCharge().price() * (market.holidays.nextBusinessDay(today) - today);
            long each = Exact.multiplyDivide(Math.abs(series.settlementValue()), rate, Fixed.ONE);
            cash.add(position, CashKind.DEFERRED_CHARGE, Math.multiplyExact(-market.positions.net(position), each));
        }
    }

    /** Each side of each of the day's trades pays the fee that is in force at the close. */
    void addFees(DayCash cash) {
        forEachFee((account, series, fee) -> cash.add(account, series.currency(), CashKind.FEE, -fee));
    }

    /** What an account's trades so far would be charged. */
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
            market.trades.forEachToday(market, (buyer, seller, series, qty, price) -> {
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
