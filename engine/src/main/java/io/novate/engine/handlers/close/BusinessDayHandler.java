package io.novate.engine.handlers.close;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.CloseDayDecoder;
import io.novate.codecs.sbe.Deduction;
import io.novate.codecs.sbe.HolidayDecoder;
import io.novate.codecs.sbe.OpenDayDecoder;
import io.novate.codecs.sbe.YesNo;
import io.novate.engine.base.Command;
import io.novate.engine.base.SplitMix64;
import io.novate.engine.collateral.Posting;
import io.novate.engine.handlers.amendments.OfferHandler;
import io.novate.engine.handlers.booking.DailyCharges;
import io.novate.engine.handlers.booking.DayCash;
import io.novate.engine.handlers.collateral.CallHandler;
import io.novate.engine.handlers.defaults.AuctionHandler;
import io.novate.engine.handlers.delivery.DeliveryDefaultHandler;
import io.novate.engine.handlers.delivery.DeliveryMatching;
import io.novate.engine.handlers.delivery.StockSettlementHandler;
import io.novate.engine.handlers.delivery.VaultHandler;
import io.novate.engine.handlers.margin.AdditionalMarginHandler;
import io.novate.engine.handlers.margin.MarketDataHandler;
import io.novate.engine.handlers.options.ExerciseRun;
import io.novate.engine.handlers.positions.OffsetHandler;
import io.novate.engine.handlers.positions.SweepHandler;
import io.novate.engine.handlers.reservefund.RetirementHandler;
import io.novate.engine.handlers.reservefund.TopUpHandler;
import io.novate.engine.handlers.trades.NightTradeBooker;
import io.novate.engine.history.Step;
import io.novate.engine.market.Market;
import io.novate.engine.options.ExerciseNotices;
import io.novate.engine.options.ExerciseNotices.Kind;
import io.novate.engine.options.ExerciseNotices.Notice;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Quote;
import io.novate.engine.products.Series;
import java.util.List;

/**
 * Opens and closes business days. A close is all or nothing: it is calculated and checked in full before any of it is
 * applied.
 */
public final class BusinessDayHandler {
    private final Market market;
    private final Positions positions;

    public BusinessDayHandler(Market market) {
        this.market = market;
        this.positions = market.positions;
    }

    /**
     * Opens a business day (TCH 404.01). It books the night session's trades, revalues collateral, and closes the
     * accounts of designated traders whose approval has lapsed.
     */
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
        boolean booked = new NightTradeBooker(market).bookAtOpen(command);
        recordDenials();
        // Version 1 reviews the calls before the new day's collateral values and spot margin are in force.
        boolean reviewsEarly = market.rulebook.version() == RulesVersion.V1;
        reviewCalls(command, booked && reviewsEarly);
        market.calls.forgetEnded();
        market.obligations.forgetSettled();
        market.pledges.revalue();
        if (market.days.currentMonth() != lastMonth) {
            new MarketDataHandler(market).onNewMonth();
        }
        new SweepHandler(market).atOpen(command);
        reviewCalls(command, booked && !reviewsEarly);
    }

    private void recordDenials() {
        for (ExerciseNotices.Pending denial : market.notices.pending().toList()) {
            market.history.add(
                    denial.series(),
                    new Step.BroughtForward(denial.account(), new Notice(Kind.DENIAL, denial.id(), denial.qty())));
        }
    }

    private void reviewCalls(Command command, boolean wanted) {
        if (wanted) {
            market.balances.all().forEach(balance -> market.calls.review(command, balance));
        }
    }

    /** Adds a date to the calendar of holidays, or removes it. */
    public void onHoliday(HolidayDecoder holiday, Command command) {
        command.accept();
        if (holiday.cancel() == YesNo.YES) {
            market.holidays.remove(holiday.date());
        } else {
            market.holidays.add(holiday.date());
        }
    }

    /**
     * Acts on the deadlines that the command's time has reached. Unpaid calls (TCH 405.06) and fund contributions
     * become overdue, and the shorts of long-only accounts are swept.
     */
    public void onClock(Command command) {
        command.accept();
        market.calls.markOverdue(command);
        market.fund.markOverdue(
                command, due -> market.fund.dueNs(due) <= command.record().timeNs());
        new SweepHandler(market).onClock(command);
    }

    /**
     * Closes the open day (TCH 404.01). It exercises options, matches deliveries, expires contracts, posts the day's
     * cash, runs the stress test and makes margin calls. It is rejected if a price or rate is missing.
     */
    public void onCloseDay(CloseDayDecoder day, Command command) {
        int today = day.date();
        market.days.requireToday(today);
        MissingInputs.check(market);
        int[] held = positions.inOrder();
        DayCash cash = markToMarket(held, today);
        ExerciseRun exercises = new ExerciseRun(market, command.record().seed());
        exercises.addTo(cash);
        DeliveryMatching matching =
                new DeliveryMatching(market, new SplitMix64(~command.record().seed()));
        matching.addFines(cash);
        new VaultHandler(market).addStorageFees(cash);
        new StockSettlementHandler(market).addLateCharges(cash);
        List<Posting> postings = cash.postings();
        market.ledger.check(postings);

        command.accept();
        market.night.setAside(() -> {
            exercises.record();
            offsetAutomatically(command, held);
            market.obligations.markFailed(command);
            exercises.settle(command);
            matching.settle(command);
            new DeliveryDefaultHandler(market).atClose(command);
            expire(command, held, today);
            recordPrices(today);
            market.notices.endRequests();
            carryForward(new SweepHandler(market).atClose(command) ? positions.inOrder() : held);
            market.coveredCalls.releaseUnneeded();
            market.rules().defaults().forgetLossesMet();
            postings.forEach(posting -> market.ledger.post(command, posting));
            market.rules().defaults().settleWithPorted(command);
            new OfferHandler(market).expire(command);
            new AuctionHandler(market).atClose(command);
            new AdditionalMarginHandler(market).assess(command, member -> true, today);
            new RetirementHandler(market).atClose(command);
            new TopUpHandler(market).atClose(command, postings);
            new CallHandler(market).atClose(command);
            market.interest.accrue();
            market.positionUpdater.checkBalanced(market.listings.series().all());
            market.ledger.checkBalanced();
            market.deliveries.checkConserved();
            market.obligations.checkConserved();
            endDay(today);
        });
    }

    /**
     * Calculates the day's premium (TCH 405.02), variation (502.02) or, at expiry, close-out (405.03), with charges and
     * fees. Ten futures bought at 900.5 and settled at 898, at THB 200 a point, give 10 x (179,600 - 180,100) = THB
     * -5,000.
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
        charges.addFees(cash, account -> true);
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
            long qty = OffsetHandler.automatic(market, position);
            if (qty > 0) {
                market.positionUpdater.deduct(command, position, Deduction.AUTOMATIC_OFFSET, qty, qty);
                market.offsets.add(market.days.today(), positions.account(position), positions.series(position), qty);
            }
        }
    }

    /** Removes the contracts that remain in the series that expire today (TCH 403.03(3)). */
    private void expire(Command command, int[] held, int today) {
        for (int position : held) {
            if (positions.series(position).expiresBy(today) && !positions.isFlat(position)) {
                market.positionUpdater.deduct(
                        command, position, Deduction.EXPIRY, positions.longQty(position), positions.shortQty(position));
            }
        }
    }

    /** Keeps the close's prices for the series whose trades can still be cancelled. */
    private void recordPrices(int today) {
        for (Series series : market.listings.series().all()) {
            if (market.history.isNeededFor(series) && market.model.isLive(series)) {
                Quote last = series.isOption() ? series.underlyingPrice() : series.settlement();
                Quote rate = series.product().exchangeRate(market.listings.exchangeRates());
                market.history.add(
                        series,
                        new Step.Marked(
                                series.settlement().price(),
                                series.lastClose(),
                                rate.price(),
                                new DailyCharges(market).deferredRate(series),
                                last.price(),
                                series.terms().strike(),
                                series.isOption() && ExerciseRun.isAutomatic(market, series),
                                last.isFor(today) && rate.isFor(today)));
            }
        }
    }

    /**
     * Resets each position's basis for the next day: a future's to its value at today's settlement price, and an
     * option's to zero.
     */
    private void carryForward(int[] held) {
        positions.forEach(held, position -> {
            Series series = positions.series(position);
            long basis = series.isOption() ? 0 : settledValue(position, series);
            market.positionUpdater.change(position, 0, 0, basis - positions.basis(position));
            positions.carried(position, series.isOption() ? 0 : positions.net(position));
        });
    }

    private void endDay(int today) {
        market.notices.lapse();
        int window = market.rulebook.windowDays();
        market.days.close(window);
        market.listings.series().all().forEach(series -> series.close(today));

        market.bookings.clear();
        market.idempotency.forgetBeyond(window);
        market.trades.forgetBeyond(window);
        market.histories.atClose();
        market.history.forgetOld();
        market.offsets.forgetUpTo(market.days.lastForgotten());
        market.overflowGuard.clearTurnover();
        market.positionUpdater.compact();
        market.coveredCalls.remargin();
        market.vault.atClose();
        market.deliveries.forgetUpTo(market.days.lastForgotten());
    }
}
