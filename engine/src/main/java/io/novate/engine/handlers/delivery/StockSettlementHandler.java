package io.novate.engine.handlers.delivery;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.SettleStockDecoder;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Exact;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.Posting;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.handlers.booking.DayCash;
import io.novate.engine.handlers.collateral.CollateralHandler;
import io.novate.engine.handlers.margin.AdditionalMarginHandler;
import io.novate.engine.margin.Charges;
import io.novate.engine.market.Market;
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
     * Settles one stock obligation on or after its due date (TCH 405.04(1)). It posts the cash, delivers any pledged
     * shares, and releases the obligation's settlement margin.
     */
    public void onSettleStock(SettleStockDecoder given, Command command) {
        market.idempotency.applyOnce(command, null, () -> {
            Obligation obligation = obligations.find(given.obligation());
            if (obligation == null || !obligation.isOpen()) {
                throw new CommandRejectedException(
                        Reason.UNKNOWN_DELIVERY,
                        "no obligation " + given.obligation() + " is waiting; see the obligations report");
            }
            if (market.days.requireOpen() < obligation.due()) {
                throw new CommandRejectedException(
                        Reason.WRONG_DATE, "it settles on " + BusinessDays.text(obligation.due()));
            }
            if (!obligations.hasSharesFor(obligation)) {
                throw new CommandRejectedException(
                        Reason.INSUFFICIENT_GOODS,
                        "too few shares have been delivered to the house; settle the deliverers first");
            }
            Account account = obligation.account();
            market.ledger.acceptAndPost(
                    command,
                    List.of(Posting.of(
                            account,
                            CashKind.STOCK_SETTLEMENT,
                            obligation.series().currency(),
                            obligation.terms().amount())));
            if (obligation.pledged() > 0) {
                new CollateralHandler(market)
                        .deliver(command, CollateralAccount.of(account), obligation.security(), obligation.pledged());
            }
            obligations.settle(command, obligation);

            new AdditionalMarginHandler(market)
                    .replace(
                            command,
                            member -> member == account.member(),
                            Map.of(Charges.Kind.SETTLEMENT, obligations.margins()));
            obligations.checkConserved();
        });
    }

    /** Charges each failing obligation the rulebook's share of its cash amount. */
    public void addLateCharges(DayCash cash) {
        obligations
                .failing()
                .forEach(obligation -> cash.add(
                        obligation.account(),
                        obligation.series().currency(),
                        CashKind.LATE_CHARGE,
                        -Exact.times(
                                Math.absExact(obligation.terms().amount()),
                                market.rulebook.get(Parameter.LATE_CHARGE))));
    }
}
