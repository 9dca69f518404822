package io.novate.simulator.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Works out the SPAN margin of one portfolio's net positions in one margin class. */
final class MarginClassRisk {
    private static final MathContext HIGH_PRECISION = new MathContext(80);
    private static final BigDecimal TWO = BigDecimal.valueOf(2);

    /** The margin class's leading product, which holds its tiers, spreads and rates. */
    final Product leadProduct;

    BigDecimal shortOptionMinimum = BigDecimal.ZERO;

    /** The net delta that no inter-commodity spread has used yet. */
    BigDecimal unusedDelta = BigDecimal.ZERO;

    private final List<BigDecimal> losses = new ArrayList<>(Collections.nCopies(16, BigDecimal.ZERO));
    private final Map<TierMonth, BigDecimal> deltaByMonth =
            new TreeMap<>(Comparator.comparing(TierMonth::expiry).thenComparing(TierMonth::tier));
    private BigDecimal netDelta = BigDecimal.ZERO;
    private BigDecimal deltaCredited = BigDecimal.ZERO;
    private BigDecimal interMonth = BigDecimal.ZERO;
    private BigDecimal spot = BigDecimal.ZERO;

    /** The positions whose deltas are netted. {@code expiry} is the first of the month where whole months are. */
    private record TierMonth(LocalDate expiry, long tier) {
        YearMonth month() {
            return YearMonth.from(expiry);
        }
    }

    MarginClassRisk(Product leadProduct) {
        this.leadProduct = leadProduct;
    }

    /** Adds a net position. {@code byDate} is whether different expiry dates within a month form a spread. */
    void add(Series series, long net, boolean byDate) {
        if (!series.isFuture() && net < 0) {
            shortOptionMinimum =
                    shortOptionMinimum.add(Money.times(-net, series.forSize(series.product.shortOptionMinimum)));
        }
        List<BigDecimal> array = series.losses();
        if (array == null) {
            return;
        }
        for (int scenario = 0; scenario < 16; scenario++) {
            losses.set(scenario, losses.get(scenario).add(Money.times(net, array.get(scenario))));
        }
        BigDecimal delta = Money.times(net, series.delta());
        deltaByMonth.merge(
                new TierMonth(
                        byDate ? series.period() : series.period().withDayOfMonth(1),
                        leadProduct.tierOf(series.period())),
                delta,
                BigDecimal::add);
        netDelta = netDelta.add(delta);
        unusedDelta = netDelta;
    }

    /** Forms the inter-month spreads and works out the spot-month charge. Call it once, after adding every position. */
    void formInterMonthSpreads(YearMonth current) {
        BigDecimal spotDelta = sumDelta(month -> !month.month().isAfter(current));
        BigDecimal nextMonthDelta = sumDelta(month -> month.month().equals(current.plusMonths(1)));
        // The spot month is taken to be the first to go into any spread that its tier is in.
        Predicate<TierMonth> inSpotTier = month -> month.tier != 0
                && !YearMonth.from(leadProduct.tiers.get(month.tier).from()).isAfter(current);
        BigDecimal before = availableDelta(inSpotTier, spotDelta.signum());
        for (Product.Spread spread : leadProduct.spreads.values()) {
            formSpread(spread, 1);
            formSpread(spread, -1);
        }
        BigDecimal pairs = availableDelta(month -> true, 1).min(availableDelta(month -> true, -1));
        interMonth = interMonth.add(pairs.multiply(leadProduct.interMonth));

        BigDecimal used = before.subtract(availableDelta(inSpotTier, spotDelta.signum()))
                .add(pairs)
                .min(spotDelta.abs());
        spot = used.multiply(leadProduct.spotSpread)
                .add(spotDelta.abs().subtract(used).multiply(leadProduct.spot))
                .add(nextMonthDelta.abs().multiply(leadProduct.nextMonth));
    }

    private void formSpread(Product.Spread spread, int signOfA) {
        List<BigDecimal> counts = spread.legs().stream()
                .map(leg -> roundDelta(
                        spreadCount(availableDelta(month -> month.tier == leg.tier(), leg.sign(signOfA)), leg.ratio())))
                .toList();
        BigDecimal count = Collections.min(counts);
        for (int i = 0; i < counts.size() && count.signum() > 0; i++) {
            Product.Leg leg = spread.legs().get(i);
            Predicate<TierMonth> inTier = month -> month.tier == leg.tier();
            // The leg that limits the number of spreads is used up entirely, however that number was rounded.
            boolean limitingLeg = counts.get(i).equals(count);
            consumeDelta(
                    inTier,
                    leg.sign(signOfA),
                    limitingLeg ? availableDelta(inTier, leg.sign(signOfA)) : roundDelta(count.multiply(leg.ratio())));
        }
        interMonth = interMonth.add(count.multiply(spread.rate()));
    }

    static BigDecimal spreadCount(BigDecimal delta, BigDecimal ratio) {
        return delta.abs().divide(ratio, HIGH_PRECISION);
    }

    /**
     * Rounds a delta or a number of spreads to 8 decimals. Rounding to 40 decimals first removes the tiny error that an
     * inexact division leaves.
     */
    static BigDecimal roundDelta(BigDecimal exact) {
        return exact.setScale(40, RoundingMode.HALF_UP).setScale(8, RoundingMode.HALF_UP);
    }

    private BigDecimal sumDelta(Predicate<TierMonth> which) {
        return deltaByMonth.keySet().stream()
                .filter(which)
                .map(deltaByMonth::get)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private BigDecimal availableDelta(Predicate<TierMonth> which, int sign) {
        return sumDelta(which.and(month -> deltaByMonth.get(month).signum() == sign))
                .abs();
    }

    /**
     * Uses up an amount of long or short delta from the chosen months.
     */
    private void consumeDelta(Predicate<TierMonth> which, int sign, BigDecimal delta) {
        BigDecimal wanted = delta;
        for (Map.Entry<TierMonth, BigDecimal> month : deltaByMonth.entrySet()) {
            if (which.test(month.getKey()) && month.getValue().signum() == sign) {
                BigDecimal taken = wanted.min(month.getValue().abs());
                month.setValue(month.getValue().subtract(Money.times(sign, taken)));
                wanted = wanted.subtract(taken);
            }
        }
    }

    /** Records that an inter-commodity spread uses some of the net delta, and earns a credit on it at this rate. */
    void addCredit(BigDecimal delta, BigDecimal rate) {
        unusedDelta = unusedDelta.subtract(Money.times(unusedDelta.signum(), delta));
        deltaCredited = deltaCredited.add(delta.multiply(rate));
    }

    BigDecimal scanRisk() {
        return Collections.max(losses).max(BigDecimal.ZERO);
    }

    BigDecimal interMonth() {
        return Money.round(interMonth, leadProduct.currency);
    }

    BigDecimal spot() {
        return Money.round(spot, leadProduct.currency);
    }

    BigDecimal credit() {
        if (deltaCredited.signum() == 0) {
            return BigDecimal.ZERO;
        }
        int worst = 0;
        for (int scenario = 1; scenario < 16; scenario++) {
            worst = losses.get(scenario).compareTo(losses.get(worst)) > 0 ? scenario : worst;
        }
        int pairedScenario = worst >= 14 ? worst : worst ^ 1;
        BigDecimal timeRisk = losses.get(0).add(losses.get(1)).divide(TWO);
        BigDecimal priceRisk =
                losses.get(worst).add(losses.get(pairedScenario)).divide(TWO).subtract(timeRisk);
        return Money.round(
                priceRisk.max(BigDecimal.ZERO).multiply(deltaCredited).divide(netDelta.abs(), HIGH_PRECISION),
                leadProduct.currency);
    }

    BigDecimal risk() {
        return scanRisk().add(interMonth()).add(spot()).subtract(credit()).max(shortOptionMinimum);
    }
}
