package io.novate.engine.handlers.delivery;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.SettleStockDecoder;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.collateral.Asset;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralItem;
import io.novate.engine.collateral.Posting;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.handlers.booking.DayCash;
import io.novate.engine.handlers.collateral.CollateralHandler;
import io.novate.engine.handlers.margin.AdditionalMarginHandler;
import io.novate.engine.margin.Charges;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import io.novate.engine.rulebook.Parameter;
import io.novate.engine.stock.Obligation;
import io.novate.engine.stock.Obligations;
import java.util.List;
import java.util.Map;

/** Settles the shares and cash that are due from exercised stock options, and charges members that settle late. */
public final class StockSettlementHandler {
    private final Market market;
    private final Obligations obligations;

    public StockSettlementHandler(Market market) {
        this.market = market;
        this.obligations = market.obligations;
    }

    /**
     * Settles all or some of one stock obligation on or after its due date (TCH 405.04(1)). It posts the cash, delivers
     * any pledged shares first, and releases the settlement margin.
     */
    public void onSettleStock(SettleStockDecoder given, Command command) {
        market.idempotency.applyOnce(command, null, () -> {
            Obligation obligation = requireOpen(given.obligation());
            checkDue(obligation);
            Obligations.Terms part = obligation.part(
                    shares(given.qty(), Math.abs(obligation.terms().shares())));
            checkHasShares(obligation, part);
            Asset lodgedAs = market.rules().deliveries().checkCanReceive(command, obligation, part);
            Account account = obligation.account();
            market.ledger.acceptAndPost(
                    command,
                    List.of(Posting.of(
                            account,
                            CashKind.STOCK_SETTLEMENT,
                            obligation.series().currency(),
                            part.amount())));
            long pledged = Math.min(obligation.pledged(), Math.abs(part.shares()));
            if (pledged > 0) {
                new CollateralHandler(market).deliver(command, account, obligation.security(), pledged);
            }
            if (lodgedAs != null) {
                market.clientMoney.lodge(account, CollateralItem.of(lodgedAs), part.shares());
                new CollateralHandler(market).lodge(command, CollateralAccount.of(account), lodgedAs, part.shares());
            }
            obligations.settle(command, obligation, part, pledged);
            new AdditionalMarginHandler(market)
                    .replace(
                            command,
                            member -> member == account.member(),
                            Map.of(Charges.Kind.SETTLEMENT, obligations.margins()));
            obligations.checkConserved();
        });
    }

    Obligation requireOpen(long number) {
        Obligation obligation = obligations.find(number);
        if (obligation == null || !obligation.isOpen()) {
            throw new CommandRejectedException(
                    Reason.UNKNOWN_DELIVERY, "no obligation " + number + " is waiting; see the obligations report");
        }
        return obligation;
    }

    void checkDue(Obligation obligation) {
        if (market.days.requireOpen() < obligation.due()) {
            throw new CommandRejectedException(
                    Reason.WRONG_DATE, "it settles on " + BusinessDays.text(obligation.due()));
        }
    }

    void checkHasShares(Obligation obligation, Obligations.Terms part) {
        if (!obligations.hasSharesFor(obligation, part)) {
            throw new CommandRejectedException(
                    Reason.INSUFFICIENT_GOODS,
                    "too few shares have been delivered to the house; settle the deliverers first");
        }
    }

    /** Returns the number of shares that a command gives, which by default is the most that it may give. */
    static long shares(long given, long most) {
        if (given == SettleStockDecoder.qtyNullValue()) {
            return most;
        } else if (given < 1 || given > most) {
            throw new CommandRejectedException(Reason.INVALID_QUANTITY, "qty must be from 1 to " + most + " shares");
        }
        return given;
    }

    /** Charges each failing obligation the rulebook's share of its cash amount. */
    public void addLateCharges(DayCash cash) {
        long rate = market.rulebook.get(Parameter.LATE_CHARGE);
        for (Obligation obligation : obligations.failing()) {
            Currency currency = obligation.series().currency();
            long amount = Math.absExact(obligation.terms().amount());
            cash.add(Posting.of(obligation.account(), CashKind.LATE_CHARGE, currency, -Exact.times(amount, rate))
                    .because(Fixed.text(rate) + " x " + currency.amount(amount) + " of obligation "
                            + obligation.number()));
        }
    }
}
