package io.novate.simulator.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One close's stress test, and what each member weighs in a top-up on account of that close. */
final class StressTest {
    private static final List<Integer> DIRECTIONS = List.of(1, -1);

    final Map<String, BigDecimal> marginWeights = new HashMap<>();
    final Map<String, BigDecimal> stressWeights = new HashMap<>();

    BigDecimal exposure = BigDecimal.ZERO;
    boolean incomplete;

    /** Whether the exposure was above the share of the fund that must cover it. */
    boolean breached;

    private final ModelState state;

    StressTest(ModelState state) {
        this.state = state;
        Map<MarginRequirement.Key, MarginRequirement> margins = MarginRequirement.of(state, state.positions.values());
        for (int direction : DIRECTIONS) {
            Map<String, BigDecimal> byMember = new HashMap<>();
            stressedCosts(direction)
                    .forEach((key, cost) -> addInFundCurrency(
                            byMember,
                            key.account().member(),
                            key.currency(),
                            cost.subtract(margins.get(key).withoutDeposits())));
            byMember.forEach((member, loss) -> stressWeights.merge(member, loss, BigDecimal::max));
            exposure = exposure.max(Money.sum(byMember.values().stream()
                    .sorted(Comparator.reverseOrder())
                    .limit(state.rulebookNumber("stress-members", "2", "2").longValue())));
        }
        incomplete |= margins.values().stream().anyMatch(margin -> margin.incomplete);
        state.premiumPaid.forEach((key, paid) -> addInFundCurrency(marginWeights, key.get(0), key.get(1), paid));
        margins.forEach((key, margin) ->
                addInFundCurrency(marginWeights, key.account().member(), key.currency(), margin.total()));
    }

    /** Adds an amount to a member's sum, if it is positive. */
    private void addInFundCurrency(Map<String, BigDecimal> sums, String member, String currency, BigDecimal amount) {
        DatedValue rate = state.rate(currency, state.fund.currency());
        incomplete |= amount.signum() > 0 && !DatedValue.isFor(rate, state.openDay);
        if (rate != null && amount.signum() > 0) {
            sums.merge(member, Money.round(amount.multiply(rate.value()), state.fund.currency()), BigDecimal::add);
        }
    }

    /** Returns what closing each portfolio would cost at the stressed prices: its stress loss less its value now. */
    private Map<MarginRequirement.Key, BigDecimal> stressedCosts(int direction) {
        Map<MarginRequirement.Key, BigDecimal> costs = new HashMap<>();
        for (Position position : state.positions.values()) {
            if (position.isHeld()) {
                costs.merge(
                        new MarginRequirement.Key(state.portfolio(position.account), position.series.product.currency),
                        cost(position.series, position.longQty() - position.uncoveredShorts(), direction),
                        BigDecimal::add);
            }
        }
        for (Obligation obligation : state.openObligations()) {
            BigDecimal price = moved(
                    obligation.series.product,
                    obligation.series.underlyingPrice().value(),
                    direction);
            costs.merge(
                    new MarginRequirement.Key(state.portfolio(obligation.account), obligation.currency()),
                    obligation
                            .worth(obligation.shares - obligation.pledged, price)
                            .add(obligation.amount)
                            .negate(),
                    BigDecimal::add);
        }
        return costs;
    }

    private BigDecimal cost(Series series, long net, int direction) {
        BigDecimal price = series.price.value();
        if (series.isFuture()) {
            BigDecimal stressed = moved(series.product, price, direction);
            return Money.times(net, state.value(series, price).subtract(state.value(series, stressed)));
        }
        incomplete |= series.stressValues.isEmpty();

        return Money.times(-net, state.value(series, series.stressValues.getOrDefault(direction, price)));
    }

    private BigDecimal moved(Product product, BigDecimal price, int direction) {
        incomplete |= product.stressMoves.isEmpty();
        BigDecimal move = price.abs().multiply(product.stressMoves.getOrDefault(direction, BigDecimal.ZERO));
        return price.add(Money.times(direction, move.setScale(8, RoundingMode.HALF_UP)));
    }
}
