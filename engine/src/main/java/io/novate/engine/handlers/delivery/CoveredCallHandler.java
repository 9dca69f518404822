package io.novate.engine.handlers.delivery;

import io.novate.codecs.sbe.CoverCallDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.SeriesKind;
import io.novate.codecs.sbe.UncoverCallDecoder;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralItem;
import io.novate.engine.market.Market;
import io.novate.engine.products.Series;
import io.novate.engine.stock.CoveredCalls;
import java.util.function.BiConsumer;

/** Pledges lodged shares against short call options, and releases them again (SEOCH 1.5.2). */
public final class CoveredCallHandler {
    private final Market market;
    private final CoveredCalls coveredCalls;

    public CoveredCallHandler(Market market) {
        this.market = market;
        this.coveredCalls = market.coveredCalls;
    }

    /** Pledges enough free shares from the collateral account to cover a number of short calls. */
    public void onCoverCall(CoverCallDecoder given, Command command) {
        onceForStockCall(command, given.account(), given.series(), (account, series) -> {
            long qty = Fixed.quantity(given.qty());
            long uncovered = market.positions.shortQty(market.positions.find(account, series))
                    - coveredCalls.contracts(account, series);
            if (qty > uncovered) {
                throw new CommandRejectedException(
                        Reason.INSUFFICIENT_POSITION,
                        account + " has only " + Math.max(0, uncovered) + " short calls that are not covered");
            }
            String security = series.product().terms().security();
            long needed = Math.multiplyExact(qty, series.wholeShares());
            long others = unpledgedOfOtherClients(account, security);
            long free = Math.max(0, market.pledges.free(CollateralAccount.of(account), security) - others);
            if (needed > free) {
                throw new CommandRejectedException(
                        Reason.INSUFFICIENT_GOODS,
                        "that takes " + needed + " of " + security + ", and " + free + " are lodged and free"
                                + (others > 0 ? ", apart from other clients' own" : "") + "; deposit more");
            }
            command.accept();
            coveredCalls.pledge(account, series, needed);
        });
    }

    private long unpledgedOfOtherClients(Account account, String security) {
        return market.clientMoney.lodgedByOthers(account, new CollateralItem(security, false)).entrySet().stream()
                .mapToLong(other -> Math.max(
                        0,
                        other.getValue()
                                - coveredCalls.shares(other.getKey(), security)
                                - market.obligations.pledged(other.getKey(), security)))
                .sum();
    }

    /**
     * Releases the shares that cover a number of short calls. The shares stay lodged, so taking them out still needs a
     * withdrawal, with its checks.
     */
    public void onUncoverCall(UncoverCallDecoder given, Command command) {
        onceForStockCall(command, given.account(), given.series(), (account, series) -> {
            if (Fixed.quantity(given.qty()) > coveredCalls.contracts(account, series)) {
                throw new CommandRejectedException(
                        Reason.INSUFFICIENT_POSITION,
                        account + " has covered only " + coveredCalls.contracts(account, series));
            }
            command.accept();
            coveredCalls.pledge(account, series, -given.qty() * series.wholeShares());
        });
    }

    private void onceForStockCall(
            Command command, String accountId, String seriesId, BiConsumer<Account, Series> apply) {
        Account account = market.accounts.account(accountId, command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            Series series = market.listings.unsettled(seriesId);
            if (series.terms().kind() != SeriesKind.CALL
                    || !series.product().isPhysical()
                    || series.wholeShares() == 0) {
                throw new CommandRejectedException(
                        Reason.NOT_DELIVERABLE, series + " is not a call that delivers shares");
            }
            apply.accept(account, series);
        });
    }
}
