package io.novate.engine.handlers.positions;

import io.novate.codecs.sbe.CancelOffsetDecoder;
import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.Deduction;
import io.novate.codecs.sbe.Direction;
import io.novate.codecs.sbe.OffsetDecoder;
import io.novate.codecs.sbe.Offsetting;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.delivery.Tenders;
import io.novate.engine.handlers.booking.Rebooking;
import io.novate.engine.history.Step;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Series;

/** Offsets longs against shorts in an account that is kept gross (TCH 403.03(4)). No cash moves. */
public final class OffsetHandler {
    private final Market market;

    public OffsetHandler(Market market) {
        this.market = market;
    }

    /**
     * Removes the same number of longs and shorts from a position (TCH 403.03(4.1)). With no quantity, it removes as
     * many as it can.
     */
    public void onOffset(OffsetDecoder offset, Command command) {
        Account account = market.accounts.account(offset.account(), command);
        Series series = market.listings.series().require(offset.series());
        market.idempotency.applyOnce(command, account.member(), () -> {
            market.days.requireOpen();
            int position = market.positions.find(account, series);
            long opposite = offsettable(market, position);
            long qty = offset.qty() == OffsetDecoder.qtyNullValue() ? opposite : Fixed.quantity(offset.qty());
            if ((qty == 0 || qty > opposite) && Math.max(1, qty) <= market.positions.opposite(position)) {
                throw Tenders.frozen(account, series);
            }
            if (qty == 0 || qty > opposite) {
                throw new CommandRejectedException(
                        Reason.INSUFFICIENT_POSITION,
                        account.id() + " is long " + market.positions.longQty(position) + " and short "
                                + market.positions.shortQty(position) + " of " + series.id() + ", so "
                                + (opposite == 0 ? "nothing" : "at most " + opposite) + " can be offset");
            }
            command.accept();
            market.positionUpdater.deduct(command, position, Deduction.OFFSET, qty, qty);
            market.offsets.add(market.days.today(), account, series, qty);
            market.history.add(
                    series, new Step.Offset(account, offset.qty() == OffsetDecoder.qtyNullValue() ? Step.ALL : qty));
        });
    }

    /**
     * Restores contracts that were offset by mistake (TCH 403.03(4)). The member asks and the clearing house decides,
     * so this is an operator's command.
     */
    public void onCancelOffset(CancelOffsetDecoder given, Command command) {
        Account account = market.accounts.account(given.account(), command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            Series series = market.listings.unsettled(given.series());
            account.member().checkNotInDefault();
            int date = market.days.orToday(given.offsetDate());
            market.days.checkRemembered(date);
            long offset = account.requireOpen().isKeptGross() ? market.offsets.on(date, account, series) : 0;
            long qty = Fixed.quantityOr(given.qty(), offset);
            if (qty == 0 || qty > offset) {
                throw new CommandRejectedException(
                        Reason.INSUFFICIENT_POSITION,
                        account + " has " + offset + " of " + series + " to restore from " + BusinessDays.text(date));
            }
            Rebooking restored = new Rebooking(market, Cause.OFFSET_CANCELLED);
            restored.pair(account, series, qty);
            restored.record(
                    series, new Step.Restored(account, date, qty, given.qty() == CancelOffsetDecoder.qtyNullValue()));
            restored.checkRoom();
            command.accept();
            restored.apply(command);
            market.offsets.add(date, account, series, -qty);
        });
    }

    /**
     * Returns how many longs, and as many shorts, the close will offset automatically in a position (TCH 403.03(4.2)).
     */
    public static long automatic(Market market, int position) {
        return market.positions.account(position).terms().offsetting() == Offsetting.AUTO
                ? offsettable(market, position)
                : 0;
    }

    /**
     * Returns how many longs, and as many shorts, can be offset in a position. Tendered contracts are frozen, so they
     * do not count.
     */
    private static long offsettable(Market market, int position) {
        Positions positions = market.positions;
        if (positions.opposite(position) == 0) {
            return 0;
        }
        Account account = positions.account(position);
        Series series = positions.series(position);
        return Math.max(
                0,
                Math.min(
                        positions.longQty(position) - market.tenders.total(account, series, Direction.BUY),
                        positions.shortQty(position) - market.tenders.total(account, series, Direction.SELL)));
    }
}
