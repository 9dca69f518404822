package io.novate.engine.close;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.CloseDayDecoder;
import io.novate.codecs.sbe.Deduction;
import io.novate.codecs.sbe.OpenDayDecoder;
import io.novate.engine.base.Command;
import io.novate.engine.calls.CallDesk;
import io.novate.engine.collateral.Posting;
import io.novate.engine.margin.MarketData;
import io.novate.engine.market.Market;
import io.novate.engine.options.Exercises;
import io.novate.engine.positions.Offsets;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Series;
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
        market.days.checkCanOpen(day.date());
        command.accept();
        int lastMonth = market.days.currentMonth();
        market.days.open(day.date());
        market.trades.open(day.date());
        market.calls.forgetEnded();
        market.pledges.revalue();
        if (market.days.currentMonth() != lastMonth) {
            new MarketData(market).onNewMonth();
        }
    }

    public void onCloseDay(CloseDayDecoder day, Command command) {
        int today = day.date();
        market.days.requireToday(today);
        MissingInputs.check(market);
        int[] held = positions.inOrder();
        DayCash cash = markToMarket(held, today);
        Exercises exercises = new Exercises(market, command.record().seed());
        exercises.addTo(cash);
        List<Posting> postings = cash.postings();
        market.ledger.check(postings);

        command.accept();
        offsetAutomatically(command, held);
        exercises.settle(command);
        expireOrCarry(command, held, today);
        postings.forEach(posting -> market.ledger.post(command, posting));
        new CallDesk(market).atClose(command);
        market.interest.accrue(market);
        market.book.checkBalanced(market.listings.series().all());
        market.ledger.checkBalanced();
        endDay();
    }

    /**
     * Premium (TCH 405.02), and variation (502.02) or, at expiry, close-out (405.03). Ten futures bought at 900.5 and
     * settled at 898, at THB 200 a point, give 10 x (179,600 - 180,100) = THB -5,000.
     */
    private DayCash markToMarket(int[] held, int today) {
        DayCash cash = new DayCash(positions);
        DailyCharges charges = new DailyCharges(market);
        for (int position : held) {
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
        }
        charges.addFees(cash);
        return cash;
    }

    private long settledValue(int position, Series series) {
        return Math.multiplyExact(positions.net(position), series.settlementValue());
    }

    private void offsetAutomatically(Command command, int[] held) {
        for (int position : held) {
            long qty = Offsets.automatic(positions, position);
            if (qty > 0) {
                market.book.deduct(command, position, Deduction.AUTOMATIC_OFFSET, qty, qty);
            }
        }
    }

    /** TCH 403.03(3). */
    private void expireOrCarry(Command command, int[] held, int today) {
        for (int position : held) {
            Series series = positions.series(position);
            if (series.expiresBy(today) && !positions.isFlat(position)) {
                market.book.deduct(
                        command, position, Deduction.EXPIRY, positions.longQty(position), positions.shortQty(position));
            }
            long basis = series.isOption() ? 0 : settledValue(position, series);
            market.book.change(position, 0, 0, basis - positions.basis(position));
            positions.carried(position, series.isOption() ? 0 : positions.net(position));
        }
    }

    private void endDay() {
        market.days.close(market.rulebook.windowDays());
        market.listings.series().all().forEach(Series::close);
        market.notices.lapse(market);
        market.instructions.forgetBeyond(market.rulebook.windowDays());
        market.trades.forgetBeyond(market.rulebook.windowDays());
        market.capacity.clearTurnover();
        market.book.compact();
    }
}
