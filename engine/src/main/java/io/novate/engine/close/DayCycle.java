package io.novate.engine.close;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.CloseDayDecoder;
import io.novate.codecs.sbe.Deduction;
import io.novate.codecs.sbe.OpenDayDecoder;
import io.novate.codecs.sbe.YesNo;
import io.novate.engine.amendments.OfferDesk;
import io.novate.engine.base.Command;
import io.novate.engine.base.Draws;
import io.novate.engine.calls.CallDesk;
import io.novate.engine.collateral.Posting;
import io.novate.engine.delivery.DeliveryDefaults;
import io.novate.engine.delivery.Matching;
import io.novate.engine.margin.AdditionalMarginDesk;
import io.novate.engine.margin.MarketData;
import io.novate.engine.market.Market;
import io.novate.engine.options.Exercises;
import io.novate.engine.positions.Offsets;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Series;
import io.novate.engine.reservefund.TopUps;
import java.util.List;

/** Opens and closes business days. A close is worked out in full before any of it is applied: it is all or nothing. */
public final class DayCycle {
    private final Market market;
    private final Positions positions;

    public DayCycle(Market market) {
        this.market = market;
        this.positions = market.positions;
    }

    public void onOpenDay(OpenDayDecoder day, Command command) {
        if (day.ifNeeded() == YesNo.YES && day.date() == market.days.today()) {
            command.acceptAsDuplicate();
            return;
        }
        market.days.checkCanOpen(day.date());
        market.night.checkCanOpen(day.date());
        command.accept();
        int lastMonth = market.days.currentMonth();
        market.days.open(day.date());
        market.night.openDay(command);
        market.calls.forgetEnded();
        market.obligations.forgetSettled();
        market.pledges.revalue();
        if (market.days.currentMonth() != lastMonth) {
            new MarketData(market).onNewMonth();
        }
        market.sweeps.atOpen(command);
    }

    /** Time has passed. */
    public void onClock(Command command) {
        command.accept();
        market.calls.markOverdue(command);
        market.fund.markOverdue(
                command, due -> market.fund.dueNs(due) <= command.record().timeNs());
        market.sweeps.onClock(command);
    }

    public void onCloseDay(CloseDayDecoder day, Command command) {
        int today = day.date();
        market.days.requireToday(today);
        MissingInputs.check(market);
        int[] held = positions.inOrder();
        DayCash cash = markToMarket(held, today);
        Exercises exercises = new Exercises(market, command.record().seed());
        exercises.addTo(cash);
        Matching matching = new Matching(market, new Draws(~command.record().seed()));
        matching.addFines(cash);
        market.vault.addStorageFees(market, cash);
        market.obligations.addLateCharges(market, cash);
        List<Posting> postings = cash.postings();
        market.ledger.check(postings);

        command.accept();
        market.night.setAside(() -> {
            offsetAutomatically(command, held);
            market.obligations.markFailed(command, market);
            exercises.settle(command);
            matching.settle(command);
            new DeliveryDefaults(market).atClose(command);
            expire(command, held, today);
            carry(market.sweeps.atClose(command) ? positions.inOrder() : held);
            market.coveredCalls.releaseUnneeded();
            market.defaults.forgetLossesMet(market.calls);
            postings.forEach(posting -> market.ledger.post(command, posting));
            new OfferDesk(market).expire(command);
            market.auctions.atClose(command);
            new AdditionalMarginDesk(market).assess(command, member -> true);
            new TopUps(market).atClose(command, postings);
            new CallDesk(market).atClose(command);
            market.interest.accrue(market);
            market.book.checkBalanced(market.listings.series().all());
            market.ledger.checkBalanced();
            market.deliveries.checkConserved(market);
            market.obligations.checkConserved(market);
            endDay(today);
        });
    }

    /**
     * Premium (TCH 405.02), and variation (502.02) or, at expiry, close-out (405.03). Ten futures bought at 900.5 and
     * settled at 898, at THB 200 a point, give 10 x (179,600 - 180,100) = THB -5,000.
     */
    private DayCash markToMarket(int[] held, int today) {
        DayCash cash = new DayCash(positions);
        DailyCharges charges = new DailyCharges(market);
        positions.forEach(held, position -> {
            Series series = positions.series(position);
            if (series.isOption()) {
                cash.add(position, CashKind.PREMIUM, -positions.basis(position));
            } else {
                cash.add(
                        position,
                        series.expiresBy(today) ? CashKind.CLOSE_OUT : CashKind.VARIATION,
                        Math.subtractExact(settledValue(position, series), positions.basis(position)));
                charges.addDeferredCharge(cash, position);
            }
        });
        charges.addFees(cash);
        market.bookings
                .all()
                .forEach(booking ->
                        cash.add(booking.account(), booking.series().currency(), CashKind.RESIDUE, booking.residue()));
        return cash;
    }

    private long settledValue(int position, Series series) {
        return Math.multiplyExact(positions.net(position), series.settlementValue());
    }

    private void offsetAutomatically(Command command, int[] held) {
        for (int position : held) {
            long qty = Offsets.automatic(market, position);
            if (qty > 0) {
                market.book.deduct(command, position, Deduction.AUTOMATIC_OFFSET, qty, qty);
                market.offsets.add(market.days.today(), positions.account(position), positions.series(position), qty);
            }
        }
    }

    /** TCH 403.03(3). */
    private void expire(Command command, int[] held, int today) {
        for (int position : held) {
            if (positions.series(position).expiresBy(today) && !positions.isFlat(position)) {
                market.book.deduct(
                        command, position, Deduction.EXPIRY, positions.longQty(position), positions.shortQty(position));
            }
        }
    }

    private void carry(int[] held) {
        positions.forEach(held, position -> {
            Series series = positions.series(position);
            long basis = series.isOption() ? 0 : settledValue(position, series);
            market.book.change(position, 0, 0, basis - positions.basis(position));
            positions.carried(position, series.isOption() ? 0 : positions.net(position));
        });
    }

    private void endDay(int today) {
        int window = market.rulebook.windowDays();
        market.days.close(window);
        market.listings.series().all().forEach(series -> series.close(today));
        market.notices.lapse(market);
        market.bookings.clear();
        market.instructions.forgetBeyond(window);
        market.trades.forgetBeyond(window);
        market.histories.atClose(market.days);
        market.offsets.forgetUpTo(market.days.lastForgotten());
        market.capacity.clearTurnover();
        market.book.compact();
        market.coveredCalls.remargin();
        market.vault.atClose();
        market.deliveries.forgetUpTo(market.days.lastForgotten());
    }
}
