package io.novate.simulator.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The SPAN steps for the net positions of one portfolio in one class. */
final class ClassRisk {
    private static final MathContext AMPLE = new MathContext(80);
    private static final BigDecimal TWO = BigDecimal.valueOf(2);

    final Goods leader;
    BigDecimal minimum = BigDecimal.ZERO;

    /** The net delta that no inter-commodity spread has used. */
    BigDecimal deltaLeft = BigDecimal.ZERO;

    private final List<BigDecimal> losses = new ArrayList<>(Collections.nCopies(16, BigDecimal.ZERO));
    private final Map<Month, BigDecimal> months =
            new TreeMap<>(Comparator.comparing(Month::month).thenComparing(Month::tier));
    private BigDecimal netDelta = BigDecimal.ZERO;
    private BigDecimal deltaCredited = BigDecimal.ZERO;
    private BigDecimal interMonth = BigDecimal.ZERO;
    private BigDecimal spot = BigDecimal.ZERO;

    private record Month(YearMonth month, long tier) {}

    ClassRisk(Goods leader) {
        this.leader = leader;
    }

    void add(Contract series, long net) {
        if (!series.isFuture() && net < 0) {
            minimum = minimum.add(Money.times(-net, series.product.shortOptionMinimum));
        }
        List<BigDecimal> array = series.losses();
        if (array == null) {
            return;
        }
        for (int scenario = 0; scenario < 16; scenario++) {
            losses.set(scenario, losses.get(scenario).add(Money.times(net, array.get(scenario))));
        }
        BigDecimal delta = Money.times(net, series.delta());
        months.merge(
                new Month(YearMonth.from(series.period()), leader.tierOf(series.period())), delta, BigDecimal::add);
        netDelta = netDelta.add(delta);
        deltaLeft = netDelta;
    }

    /** Forms the inter-month spreads, and charges what is in the spot month. Call it once, after every position. */
    void spread(YearMonth current) {
        BigDecimal spotDelta = sum(month -> !month.month.isAfter(current));
        Map<Month, BigDecimal> before = new HashMap<>(months);
        for (Goods.Spread spread : leader.spreads.values()) {
            form(spread, 1);
            form(spread, -1);
        }
        BigDecimal pairs = available(month -> true, 1).min(available(month -> true, -1));
        drain(month -> true, 1, pairs);
        drain(month -> true, -1, pairs);
        interMonth = interMonth.add(pairs.multiply(leader.interMonth));

        BigDecimal used = BigDecimal.ZERO;
        for (Month month : months.keySet()) {
            if (!month.month.isAfter(current) && before.get(month).signum() == spotDelta.signum()) {
                used = used.add(before.get(month).subtract(months.get(month)).abs());
            }
        }
        used = used.min(spotDelta.abs());
        spot = used.multiply(leader.spotSpread)
                .add(spotDelta.abs().subtract(used).multiply(leader.spot));
    }

    private void form(Goods.Spread spread, int signOfA) {
        List<BigDecimal> counts = spread.legs().stream()
                .map(leg ->
                        carried(count(available(month -> month.tier == leg.tier(), leg.sign(signOfA)), leg.ratio())))
                .toList();
        BigDecimal count = Collections.min(counts);
        for (int i = 0; i < counts.size() && count.signum() > 0; i++) {
            Goods.Leg leg = spread.legs().get(i);
            Predicate<Month> inTier = month -> month.tier == leg.tier();
            // The scarcest leg is used up, however the count was rounded.
            boolean scarcest = counts.get(i).equals(count);
            drain(
                    inTier,
                    leg.sign(signOfA),
                    scarcest ? available(inTier, leg.sign(signOfA)) : carried(count.multiply(leg.ratio())));
        }
        interMonth = interMonth.add(count.multiply(spread.rate()));
    }

    static BigDecimal count(BigDecimal delta, BigDecimal ratio) {
        return delta.abs().divide(ratio, AMPLE);
    }

    /** Deltas and counts are carried to 8 decimals. The first rounding removes what a division left over. */
    static BigDecimal carried(BigDecimal exact) {
        return exact.setScale(40, RoundingMode.HALF_UP).setScale(8, RoundingMode.HALF_UP);
    }

    private BigDecimal sum(Predicate<Month> which) {
        return months.keySet().stream().filter(which).map(months::get).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private BigDecimal available(Predicate<Month> which, int sign) {
        return sum(which.and(month -> months.get(month).signum() == sign)).abs();
    }

    /** The earliest month goes first, which puts the spot month first. */
    private void drain(Predicate<Month> which, int sign, BigDecimal delta) {
        BigDecimal wanted = delta;
        for (Map.Entry<Month, BigDecimal> month : months.entrySet()) {
            if (which.test(month.getKey()) && month.getValue().signum() == sign) {
                BigDecimal taken = wanted.min(month.getValue().abs());
                month.setValue(month.getValue().subtract(Money.times(sign, taken)));
                wanted = wanted.subtract(taken);
            }
        }
    }

    void credit(BigDecimal delta, BigDecimal rate) {
        deltaLeft = deltaLeft.subtract(Money.times(deltaLeft.signum(), delta));
        deltaCredited = deltaCredited.add(delta.multiply(rate));
    }

    BigDecimal scan() {
        return Collections.max(losses).max(BigDecimal.ZERO);
    }

    BigDecimal interMonth() {
        return Money.round(interMonth, leader.currency);
    }

    BigDecimal spot() {
        return Money.round(spot, leader.currency);
    }

    BigDecimal credit() {
        if (deltaCredited.signum() == 0) {
            return BigDecimal.ZERO;
        }
        int worst = 0;
        for (int scenario = 1; scenario < 16; scenario++) {
            worst = losses.get(scenario).compareTo(losses.get(worst)) > 0 ? scenario : worst;
        }
        int pair = worst >= 14 ? worst : worst ^ 1;
        BigDecimal timeRisk = losses.get(0).add(losses.get(1)).divide(TWO);
        BigDecimal priceRisk =
                losses.get(worst).add(losses.get(pair)).divide(TWO).subtract(timeRisk);
        return Money.round(
                priceRisk.max(BigDecimal.ZERO).multiply(deltaCredited).divide(netDelta.abs(), AMPLE), leader.currency);
    }

    BigDecimal risk() {
        return scan().add(interMonth()).add(spot()).subtract(credit()).max(minimum);
    }
}
