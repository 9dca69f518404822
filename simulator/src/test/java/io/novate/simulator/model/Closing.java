package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The close of a day. */
final class Closing {
    private final World world;
    private final Custody custody;
    private final Memory memory;

    Closing(World world, Custody custody, Memory memory) {
        this.world = world;
        this.custody = custody;
        this.memory = memory;
    }

    Prediction close(Order order, Map<List<String>, Long> assigned) {
        Ruling.require(order.date("date").equals(world.requireOpenDay()), "another day is open");
        Ruling.require(custody.hasTodaysInputs(), "a lodged asset lacks its price or rate");
        List<Stake> stakes = List.copyOf(world.stakes.values());
        stakes.stream().filter(stake -> stake.isHeld() || stake.traded > 0).forEach(this::checkInputs);
        Ruling.outsideIf(
                stakes.stream().anyMatch(stake -> stake.series.product.physical && exercised(stake) > 0),
                "shares to settle");
        return Prediction.accepted(() -> {
            stakes.forEach(this::settle);
            stakes.stream().filter(stake -> stake.account.autoOffset()).forEach(Closing::offset);
            exercise(stakes, assigned);
            stakes.forEach(this::expire);
            stakes.stream()
                    .filter(stake -> stake.account.is("daily") && stake.isHeld())
                    .forEach(this::sweep);
            world.stakes.values().forEach(Stake::bringForward);
            world.series.values().forEach(series -> series.ended = ends(series));
            endDay();
        });
    }

    private boolean ends(Contract series) {
        return !series.end.isAfter(world.openDay);
    }

    private void checkInputs(Stake stake) {
        Contract series = stake.series;
        Ruling.require(Dated.isOf(series.price, world.openDay), series.id + " lacks its price");
        Ruling.require(Dated.isOf(world.rate(series.product), world.openDay), series.id + " lacks its rate");
        Ruling.require(series.losses() != null, series.id + " lacks risk parameters");
        if (!series.isFuture() && (ends(series) || !stake.requests.isEmpty())) {
            Ruling.require(
                    Dated.isOf(series.underlyingPrice(), world.openDay), series.id + " lacks its underlying's price");
        }
    }

    private void settle(Stake stake) {
        Contract series = stake.series;
        String future = ends(series) ? "close-out" : "variation";
        world.post(stake, series.isFuture() ? future : "premium", world.accrued(stake));
        world.post(stake, "fee", Money.times(-stake.traded, series.product.fee));
        if (stake.isHeld() && !ends(series) && Dated.isOf(series.deferredRate, world.openDay)) {
            long days = ChronoUnit.DAYS.between(world.openDay, world.nextBusinessDay());
            BigDecimal daily = world.value(series, series.price.value()).abs().multiply(series.deferredRate.value());
            BigDecimal each = Money.round(Money.times(days, daily), series.product.currency);
            world.post(stake, "deferred-charge", Money.times(stake.shortQty() - stake.longQty(), each));
        }
    }

    private static void offset(Stake stake) {
        stake.offset(
                Math.max(0, Math.min(stake.longQty() - stake.tenderedLong, stake.shortQty() - stake.tenderedShort)));
    }

    private long exercised(Stake stake) {
        Contract series = stake.series;
        if (series.isFuture() || stake.longQty() == 0) {
            return 0;
        }
        long requested = Math.min(stake.longQty(), Stake.total(stake.requests));
        if (!ends(series)) {
            return requested;
        }
        BigDecimal inTheMoney = Money.times(
                series.kind.equals("call") ? 1 : -1,
                series.underlyingPrice().value().subtract(series.strike));
        int beyond = inTheMoney.compareTo(series.strike.abs().multiply(world.rule("exercise-threshold", "0", "0.015")));
        boolean automatic = beyond > 0
                || (beyond == 0
                        && world.word("exercise-at-threshold", "no", "yes").equals("yes"));
        return automatic && inTheMoney.signum() > 0
                ? Math.max(requested, stake.longQty() - Stake.total(stake.denials))
                : requested;
    }

    /** The engine's draw is taken as given, if it assigns shorts that exist and as many as were exercised. */
    private void exercise(List<Stake> stakes, Map<List<String>, Long> draw) {
        Map<String, Long> unassigned = new TreeMap<>();
        for (Stake stake : stakes) {
            Contract series = stake.series;
            List<String> row = List.of(stake.account.id(), series.id);
            long exercised = exercised(stake);
            long assigned = draw.getOrDefault(row, 0L);
            if (assigned < 0 || assigned > stake.shortQty()) {
                throw new AssertionError(row + " is assigned " + assigned + " of " + stake.shortQty() + " shorts");
            }
            unassigned.merge(series.id, exercised - assigned, Long::sum);
            if (exercised + assigned > 0) {
                BigDecimal call = world.value(series, series.underlyingPrice().value())
                        .subtract(world.value(series, series.strike));
                world.post(
                        stake,
                        "exercise",
                        Money.times(exercised - assigned, series.kind.equals("call") ? call : call.negate()));
                Stake.take(stake.longs, exercised);
                Stake.take(stake.shorts, assigned);
                world.dayFigures.add("exercises", row, "exercised", exercised);
                world.dayFigures.add("exercises", row, "assigned", assigned);
            }
        }
        if (unassigned.values().stream().anyMatch(left -> left != 0)) {
            throw new AssertionError("exercised less assigned is " + unassigned);
        }
    }

    private void expire(Stake stake) {
        Goods product = stake.series.product;
        if (ends(stake.series)) {
            boolean odd = stake.longQty() % product.deliveryUnit != 0 || stake.shortQty() % product.deliveryUnit != 0;
            if (product.physical && stake.series.isFuture() && odd) {
                world.post(
                        stake,
                        "fine",
                        Money.round(world.rule("odd-lot-fine", "3000", "3000"), product.currency)
                                .negate());
            }
            stake.longs.clear();
            stake.shorts.clear();
        }
        stake.requests.clear();
        if (stake.longQty() == 0) {
            stake.denials.clear();
        }
    }

    private void sweep(Stake daily) {
        Stake sink = world.stake(world.provided(daily.account.member(), "sink"), daily.series);
        sink.longs.addAll(daily.longs);
        sink.shorts.addAll(daily.shorts);
        daily.longs.clear();
        daily.shorts.clear();
        daily.denials.clear();
    }

    private void endDay() {
        custody.makeCalls(true);
        world.window.add(world.openDay);
        while (world.window.size() > world.rule("window-days", "5", "5").longValue()) {
            world.lastForgotten = world.window.pollFirst();
        }
        world.closes++;
        world.lastClosed = world.openDay;
        world.openDay = null;
        memory.forgetOld();
    }
}
