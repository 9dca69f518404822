package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The margin requirement of one portfolio in one currency, with the parts that the margin report shows. */
final class MarginRequirement {
    final Map<String, BigDecimal> columns = new HashMap<>();
    boolean incomplete;

    private final ModelState state;
    private BigDecimal deposits = BigDecimal.ZERO;
    private BigDecimal onShares = BigDecimal.ZERO;

    record Key(Account account, String currency) {}

    private MarginRequirement(ModelState state) {
        this.state = state;
    }

    static Map<Key, MarginRequirement> of(ModelState state, Collection<Position> positions) {
        Map<Key, MarginRequirement> all = withoutDeposits(state, positions);
        for (ModelState.Imposed deposit : new DeliveryRules(state).depositsLacking()) {
            MarginRequirement requirement = charge(state, all, deposit);
            requirement.deposits = requirement.deposits.add(deposit.amount());
        }
        return all;
    }

    static Map<Key, MarginRequirement> withoutDeposits(ModelState state, Collection<Position> positions) {
        Map<Key, List<Position>> portfolios = positions.stream()
                .filter(Position::isHeld)
                .collect(Collectors.groupingBy(
                        position -> new Key(state.portfolio(position.account), position.series.product.currency)));
        Map<Key, MarginRequirement> all = new HashMap<>();
        portfolios.forEach((key, held) -> {
            MarginRequirement requirement = new MarginRequirement(state);
            if (key.account.marginedGross()) {
                held.forEach(requirement::addGross);
            } else {
                requirement.addNet(held.stream()
                        .collect(Collectors.toMap(
                                position -> position.series,
                                position -> position.longQty() - position.uncoveredShorts(),
                                Long::sum)));
            }
            all.put(key, requirement);
        });
        state.imposed.values().forEach(imposed -> charge(state, all, imposed));
        for (Obligation each : state.openObligations()) {
            ModelState.Imposed margin =
                    new ModelState.Imposed(state.portfolio(each.account), each.currency(), each.margin(state));
            MarginRequirement requirement = charge(state, all, margin);
            requirement.incomplete |= each.isIncomplete();
            requirement.onShares = requirement.onShares.add(margin.amount());
        }
        all.forEach((key, requirement) -> {
            // Law 8: an incomplete figure lowers no additional margin. Nor does a trade or a contract's price.
            BigDecimal fall =
                    state.marginOnShares.getOrDefault(key, BigDecimal.ZERO).subtract(requirement.onShares);
            if ((requirement.incomplete || state.keepsMarginOnShares) && fall.signum() > 0) {
                requirement.add("additional", fall);
                requirement.add("requirement", fall);
                requirement.onShares = requirement.onShares.add(fall);
            }
        });
        return all;
    }

    private static MarginRequirement charge(
            ModelState state, Map<Key, MarginRequirement> all, ModelState.Imposed charge) {
        MarginRequirement requirement =
                all.computeIfAbsent(new Key(charge.account(), charge.currency()), any -> new MarginRequirement(state));
        requirement.add("additional", charge.amount());
        requirement.add("requirement", charge.amount());
        return requirement;
    }

    BigDecimal withoutDeposits() {
        return total().subtract(deposits);
    }

    BigDecimal total() {
        return columns.getOrDefault("requirement", BigDecimal.ZERO);
    }

    private void addGross(Position position) {
        if (position.series.isFuture()) {
            addNet(Map.of(position.series, position.longQty()));
        }
        addNet(Map.of(position.series, -position.uncoveredShorts()));
    }

    private void addNet(Map<Series, Long> netQuantities) {
        Map<Product, MarginClassRisk> classes = new HashMap<>();
        BigDecimal optionValue = BigDecimal.ZERO;
        for (Map.Entry<Series, Long> net : netQuantities.entrySet()) {
            Series series = net.getKey();
            if (net.getValue() != 0) {
                classes.computeIfAbsent(series.product.leadProduct, MarginClassRisk::new)
                        .add(series, net.getValue(), state.rulesVersion >= 2);
                incomplete |= series.losses() == null;
                BigDecimal value = Money.times(net.getValue(), optionValue(series));
                boolean earnsNoCredit = state.rulesVersion >= 2 && series.losses() == null && net.getValue() > 0;
                optionValue = optionValue.add(earnsNoCredit ? BigDecimal.ZERO : value);
            }
        }
        state.credits
                .values()
                .forEach(credit -> formInterCommoditySpread(credit, classes.get(credit.a()), classes.get(credit.b())));
        BigDecimal risk = BigDecimal.ZERO;
        for (MarginClassRisk classRisk : classes.values()) {
            classRisk.formInterMonthSpreads(YearMonth.from(state.today()));
            add("scan", classRisk.scanRisk());
            add("inter_month", classRisk.interMonth());
            add("spot", classRisk.spot());
            add("inter_commodity_credit", classRisk.credit());
            add("short_option_minimum", classRisk.shortOptionMinimum);
            risk = risk.add(classRisk.risk());
        }
        add("option_value", optionValue);
        add("requirement", risk.subtract(optionValue).max(BigDecimal.ZERO));
    }

    private BigDecimal optionValue(Series series) {
        if (series.isFuture()) {
            return BigDecimal.ZERO;
        }
        boolean priced = series.price != null && state.rate(series.product) != null;
        incomplete |= !priced;
        BigDecimal value = priced ? state.value(series, series.price.value()) : BigDecimal.ZERO;
        // A price below zero that version 1 accepted must not make a short option free.
        return state.rulesVersion == 1 ? value : value.max(BigDecimal.ZERO);
    }

    private static void formInterCommoditySpread(ModelState.ClassCredit credit, MarginClassRisk a, MarginClassRisk b) {
        if (a != null && b != null && a.unusedDelta.signum() * b.unusedDelta.signum() == (credit.sameSide() ? 1 : -1)) {
            BigDecimal count = MarginClassRisk.spreadCount(a.unusedDelta, credit.ratioA())
                    .min(MarginClassRisk.spreadCount(b.unusedDelta, credit.ratioB()));
            a.addCredit(MarginClassRisk.roundDelta(count.multiply(credit.ratioA())), credit.rate());
            b.addCredit(MarginClassRisk.roundDelta(count.multiply(credit.ratioB())), credit.rate());
        }
    }

    private void add(String column, BigDecimal amount) {
        columns.merge(column, amount, BigDecimal::add);
    }

    /** Notes each portfolio's margin on pending shares, below which it cannot fall while it is incomplete. */
    static void noteMarginOnShares(ModelState state) {
        if (!state.obligations.isEmpty()) {
            Map<Key, MarginRequirement> all = withoutDeposits(state, state.positions.values());
            state.marginOnShares.clear();
            all.forEach((key, requirement) -> state.marginOnShares.put(key, requirement.onShares));
        }
    }
}
