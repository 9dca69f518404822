package io.novate.engine.handlers.delivery;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.CancelTenderDecoder;
import io.novate.codecs.sbe.Direction;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.TenderDecoder;
import io.novate.codecs.sbe.TenderState;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.delivery.Tender;
import io.novate.engine.delivery.Tenders;
import io.novate.engine.market.Market;
import io.novate.engine.products.Series;

/** Takes and cancels tenders, which are notices of intent to deliver or to receive goods (TCH 410.01, Gold-D 1). */
public final class TenderHandler {
    private final Market market;
    private final Tenders tenders;

    public TenderHandler(Market market) {
        this.market = market;
        this.tenders = market.tenders;
    }

    /**
     * Records a tender on a future's last trading day. It freezes the contracts and, for a seller, the goods (Gold-D
     * 1.3).
     */
    public void onTender(TenderDecoder given, Command command) {
        Account account = market.accounts.account(given.account(), command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            Series series = market.listings.unsettled(given.series());
            checkSeries(series, market.days.requireOpen(), Fixed.quantity(given.qty()));
            int position = market.positions.find(account, series);
            Direction larger = market.positions.net(position) > 0 ? Direction.BUY : Direction.SELL;
            Tender tender = new Tender(
                    given.id(),
                    account,
                    series,
                    given.direction() == Direction.NULL_VAL ? larger : given.direction(),
                    given.qty(),
                    command.record().timeNs(),
                    given.with().isEmpty()
                            ? null
                            : market.accounts.members().require(given.with()).principal(),
                    given.agreement());
            checkContractsAndGoods(
                    tender,
                    tender.direction() == Direction.BUY
                            ? market.positions.longQty(position)
                            : market.positions.shortQty(position));
            command.accept();
            tenders.add(command, tender);
        });
    }

    private static void checkSeries(Series series, int today, long qty) {
        if (series.isOption() || !series.product().isPhysical()) {
            throw new CommandRejectedException(Reason.NOT_DELIVERABLE, series + " is not a future that is delivered");
        }
        if (!series.expiresBy(today)) {
            throw new CommandRejectedException(
                    Reason.NOT_TENDER_DAY,
                    series + " can be tendered only on "
                            + BusinessDays.text(series.terms().expiry()));
        }
        long unit = series.product().terms().deliveryUnit();
        if (qty % unit != 0) {
            throw new CommandRejectedException(
                    Reason.NOT_WHOLE_UNITS, "qty must be a multiple of the delivery unit, " + unit);
        }
    }

    private void checkContractsAndGoods(Tender tender, long held) {
        Account account = tender.account();
        long untendered = Math.max(0, held - tenders.total(account, tender.series(), tender.direction()));
        if (tender.qty() > untendered) {
            throw new CommandRejectedException(
                    Reason.INSUFFICIENT_POSITION,
                    account + " has only " + untendered + " to " + KebabCase.of(tender.direction())
                            + " that are not tendered");
        }
        long goods = market.goodsClaims.free(account, tender.series().product());
        if (tender.direction() == Direction.SELL && tender.qty() > goods) {
            throw new CommandRejectedException(
                    Reason.INSUFFICIENT_GOODS,
                    account + " has only " + goods + " conforming and free in the vaults; deposit more first");
        }
    }

    /** Cancels a tender that has not been matched, which frees its contracts and goods (Gold-D 1.2(3)). */
    public void onCancelTender(CancelTenderDecoder given, Command command) {
        Account account = market.accounts.account(given.account(), command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            Tender tender = tenders.of(account).stream()
                    .filter(any -> any.id().equals(given.tender()))
                    .findFirst()
                    .orElseThrow(() -> new CommandRejectedException(
                            Reason.UNKNOWN_INSTRUCTION,
                            account + " has no tender " + given.tender() + " waiting; it may have been matched"));
            command.accept();
            tenders.end(command, tender, TenderState.CANCELLED);
        });
    }
}
