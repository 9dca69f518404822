package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The model's rules for closing a day: settlement, automatic offset, exercise, expiry, sweeps and margin calls. */
final class DayCloseRules {
    private final ModelState state;
    private final CollateralRules collateral;
    private final DuplicateDetector duplicates;
    private final StockRules stock;

    DayCloseRules(ModelState state, CollateralRules collateral, DuplicateDetector duplicates) {
        this.state = state;
        this.collateral = collateral;
        this.duplicates = duplicates;
        stock = new StockRules(state, collateral);
    }

    /**
     * Predicts a close.
     *
     * @param drawn the close's assignments by {@link Position#key}. A rerun reads them first, and any close writes them
     */
    Prediction close(Command command, EngineChoices choices, Map<List<String>, Assignment> drawn) {
        VerdictException.require(command.date("date").equals(state.requireOpenDay()), "another day is open");
        VerdictException.require(collateral.hasTodaysPricesAndRates(), "a deposited asset lacks its price or rate");
        List<Position> positions = List.copyOf(state.positions.values());
        for (Position position : positions) {
            String missing = missingInput(position);
            if (missing != null && (position.isHeld() || position.traded > 0)) {
                VerdictException.notModelledIf(state.isRerun, "a close that lacks an input without the trade");
                VerdictException.require(false, position.series.id + " lacks " + missing);
            }
        }
        VerdictException.notModelledIf(
                state.adjustedToday.stream()
                        .anyMatch(product -> state.series.values().stream()
                                .anyMatch(series -> series.underlying != null
                                        && (series.product == product) != (series.underlying.product == product))),
                "an action on an option or its future, in different products");
        leaveIfSettlementIsNotFollowed();
        // The rules do not say whether a position that a move or a cancellation has emptied needs the day's inputs.
        boolean certain = positions.stream().noneMatch(position -> position.rebooked && missingInput(position) != null);
        VerdictException.notModelledIf(
                positions.stream()
                        .anyMatch(position -> position.series.product.physical
                                && exercised(position) > 0
                                && !followsShares(position.series)),
                "shares to settle");
        return Prediction.acceptedIf(certain, () -> {
            state.adjustedToday.clear();
            state.charges.forgetPaid();
            state.participants.countIdle(state);
            positions.forEach(this::settle);
            positions.stream().filter(position -> position.account.autoOffset()).forEach(DayCloseRules::offset);
            Map<List<String>, Long> assignments = state.isRerun ? repeat(positions, drawn) : new HashMap<>();
            for (Position position : positions) {
                long assigned = assignments.computeIfAbsent(
                        position.key(),
                        any -> choices.assignments()
                                .getOrDefault(List.of(position.account.id(), position.series.id), 0L));
                drawn.put(position.key(), new Assignment(assigned, position.shortQty()));
            }
            exercise(positions, assignments, choices);
            deliver(positions, choices.matches());
            positions.forEach(this::expire);
            positions.stream()
                    .filter(position -> position.account.is("daily") && position.isHeld())
                    .forEach(this::sweepToSink);
            state.positions.values().forEach(Position::bringForward);
            for (Series series : state.series.values()) {
                series.ended = endsToday(series);
                series.pastSizes.put(state.openDay, series.size);
                series.lastClose = series.price == null ? null : series.price.value();
            }
            endDay();
        });
    }

    private void leaveIfSettlementIsNotFollowed() {
        state.participants.leaveIfOneMayRetire(state);
        VerdictException.notModelledIf(new VaultRules(state).mayChargeOverdueStorage(), "overdue storage");
    }

    private boolean followsShares(Series series) {
        return state.followsSettlement
                && series.underlying == null
                && series.product.quoteCurrency.equals(series.product.currency);
    }

    /** Whether the open day's close ends the positions in a series. */
    private boolean endsToday(Series series) {
        return !series.end.isAfter(state.openDay);
    }

    /** Names an input that a close needs for a position and lacks, or returns null. */
    private String missingInput(Position position) {
        Series series = position.series;
        if (!DatedValue.isFor(series.price, state.openDay)) {
            return "its price";
        } else if (!DatedValue.isFor(state.rate(series.product), state.openDay)) {
            return "its rate";
        } else if (series.losses() == null) {
            return "risk parameters";
        }
        boolean mayBeExercised = !series.isFuture()
                && !(position.longs.isEmpty() && position.shorts.isEmpty())
                && (endsToday(series) || !position.requests.isEmpty());
        return mayBeExercised && !DatedValue.isFor(series.underlyingPrice(), state.openDay)
                ? "its underlying's price"
                : null;
    }

    private Map<List<String>, Long> repeat(List<Position> positions, Map<List<String>, Assignment> drawn) {
        Map<List<String>, Long> assignments = new HashMap<>();
        for (List<Position> inSeries : positions.stream()
                .collect(Collectors.groupingBy(position -> position.series.key))
                .values()) {
            long exercised = inSeries.stream().mapToLong(this::exercised).sum();
            assignments.putAll(Assignment.repeat(inSeries, exercised, drawn, state));
        }
        return assignments;
    }

    private void settle(Position position) {
        Series series = position.series;
        String futureKind = endsToday(series) ? "close-out" : "variation";
        state.post(position, series.isFuture() ? futureKind : "premium", state.accrued(position));
        if (state.rate(series.product) != null) {
            state.post(position, "residue", state.gain(series, position.residueLots, BigDecimal.ZERO));
        }
        state.post(position, "fee", Money.times(-position.traded, series.product.fee));
        if (position.isHeld() && !endsToday(series) && DatedValue.isFor(series.deferredRate, state.openDay)) {
            long days = ChronoUnit.DAYS.between(state.openDay, state.nextBusinessDay());
            BigDecimal daily = state.value(series, series.price.value()).abs().multiply(series.deferredRate.value());
            BigDecimal perContract = Money.round(Money.times(days, daily), series.product.currency);
            state.post(position, "deferred-charge", Money.times(position.shortQty() - position.longQty(), perContract));
        }
    }

    private static void offset(Position position) {
        position.offset(Math.max(
                0, Math.min(position.longQty() - position.tenderedLong, position.shortQty() - position.tenderedShort)));
    }

    /** Returns how many of a position's long options the close exercises, by request or automatically at expiry. */
    private long exercised(Position position) {
        Series series = position.series;
        if (series.isFuture() || position.longQty() == 0) {
            return 0;
        }
        long requested = Math.min(position.longQty(), Position.total(position.requests));
        if (!endsToday(series)) {
            return requested;
        }
        BigDecimal inTheMoney = Money.times(
                series.kind.equals("call") ? 1 : -1,
                series.underlyingPrice().value().subtract(series.strike));
        int comparedWithThreshold = inTheMoney.compareTo(
                series.strike.abs().multiply(state.rulebookNumber("exercise-threshold", "0", "0.015")));
        boolean automatic = comparedWithThreshold > 0
                || (comparedWithThreshold == 0
                        && state.rulebookText("exercise-at-threshold", "no", "yes")
                                .equals("yes"));
        return automatic && inTheMoney.signum() > 0
                ? Math.max(requested, position.longQty() - Position.total(position.denials))
                : requested;
    }

    /**
     * Settles exercises and assignments. The engine's random assignment is accepted as given, provided that it assigns
     * only shorts that exist, and as many in each series as were exercised.
     */
    private void exercise(List<Position> positions, Map<List<String>, Long> assignments, EngineChoices choices) {
        Map<String, Long> unassigned = new TreeMap<>();
        for (Position position : positions) {
            Series series = position.series;
            List<String> row = List.of(position.account.id(), series.id);
            long exercised = exercised(position);
            long assigned = assignments.get(position.key());
            if (assigned < 0 || assigned > position.shortQty()) {
                throw new AssertionError(row + " is assigned " + assigned + " of " + position.shortQty() + " shorts");
            }
            unassigned.merge(series.id, exercised - assigned, Long::sum);
            if (exercised + assigned > 0) {
                // Whole shares are delivered, so only a contract's fraction of a share is settled in cash.
                BigDecimal size = series.product.physical ? series.size.remainder(BigDecimal.ONE) : series.size;
                BigDecimal callValue = state.value(
                                series.product, series.underlyingPrice().value(), size)
                        .subtract(state.value(series.product, series.strike, size));
                if (series.product.physical) {
                    stock.oblige(position, exercised, true, choices);
                    stock.oblige(position, assigned, false, choices);
                }
                state.post(
                        position,
                        "exercise",
                        Money.times(exercised - assigned, series.kind.equals("call") ? callValue : callValue.negate()));
                Position.take(position.longs, exercised);
                Position.take(position.shorts, assigned);
                state.dayFigures.add("exercises", row, "exercised", exercised);
                state.dayFigures.add("exercises", row, "assigned", assigned);
            }
        }
        if (unassigned.values().stream().anyMatch(left -> left != 0)) {
            throw new AssertionError("exercised less assigned is " + unassigned);
        }
    }

    /** A rerun needs no deliveries, because a trade that has gone to delivery cannot be cancelled. */
    private void deliver(List<Position> positions, List<EngineChoices.Match> matches) {
        if (!state.isRerun) {
            DeliveryRules deliveries = new DeliveryRules(state);
            deliveries.failOverdue();
            deliveries.match(
                    positions.stream()
                            .filter(position -> position.series.product.physical
                                    && position.series.isFuture()
                                    && endsToday(position.series))
                            .toList(),
                    matches);
        }
    }

    private void expire(Position position) {
        Product product = position.series.product;
        if (endsToday(position.series)) {
            boolean oddLot =
                    position.longQty() % product.deliveryUnit != 0 || position.shortQty() % product.deliveryUnit != 0;
            if (product.physical && position.series.isFuture() && oddLot) {
                state.post(
                        position,
                        "fine",
                        Money.round(state.rulebookNumber("odd-lot-fine", "3000", "3000"), product.currency)
                                .negate());
            }
            state.hadDeliveries |= product.physical && position.isHeld() && position.series.isFuture();
            position.longs.clear();
            position.shorts.clear();
        }
        position.requests.clear();
        if (position.longQty() == 0) {
            position.denials.clear();
        }
    }

    private void sweepToSink(Position daily) {
        Position sink = state.position(state.findOrOpenAccount(daily.account.member(), "sink"), daily.series);
        NoticeMoves.around(daily, sink, state.rulesVersion >= 2, () -> {
            sink.longs.addAll(daily.longs);
            sink.shorts.addAll(daily.shorts);
            daily.longs.clear();
            daily.shorts.clear();
        });
        daily.denials.clear();
        for (Trade trade : state.trades) {
            for (Part part : trade.parts) {
                if (trade.series == daily.series && !trade.awaitsItsDay && part.account.equals(daily.account)) {
                    part.sweptFrom = part.account;
                    part.account = sink.account;
                }
            }
        }
    }

    private void endDay() {
        if (!state.isRerun) {
            new VaultRules(state).chargeStorage();
            stock.chargeLate();
            state.clients.followPorts();
            new FundRules(state, collateral).close();

            collateral.releases.makeCalls(true);
        }
        state.auctions.clear();
        state.window.add(state.openDay);
        while (state.window.size()
                > state.rulebookNumber("window-days", "5", "5").longValue()) {
            state.lastForgotten = state.window.pollFirst();
        }
        state.closedDays.add(state.openDay);
        state.trades.stream().flatMap(trade -> trade.parts.stream()).forEach(part -> {
            part.feeIsDue = false;
            part.apt = null;
        });
        state.offers.values().removeIf(this::expires);
        state.lastClosed = state.openDay;
        state.openDay = null;
        duplicates.forgetOld();
    }

    private boolean expires(Offer offer) {
        return state.closesSince(offer.made)
                        > state.rulebookNumber("offer-days", "1", "1").longValue()
                || offer.series.ended
                || (offer.trade != null && !state.window.contains(offer.trade.date));
    }
}
