package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The margin of one portfolio in one currency. */
final class Requirement {
    final Map<String, BigDecimal> columns = new HashMap<>();
    boolean incomplete;

    private final World world;

    record Key(Holder account, String currency) {}

    private Requirement(World world) {
        this.world = world;
    }

    static Map<Key, Requirement> of(World world, Collection<Stake> stakes) {
        Map<Key, List<Stake>> portfolios = stakes.stream()
                .filter(Stake::isHeld)
                .collect(Collectors.groupingBy(
                        stake -> new Key(world.portfolio(stake.account), stake.series.product.currency)));
        Map<Key, Requirement> all = new HashMap<>();
        portfolios.forEach((key, held) -> {
            Requirement requirement = new Requirement(world);
            if (key.account.marginedGross()) {
                held.forEach(requirement::addGross);
            } else {
                requirement.addNet(held.stream()
                        .collect(Collectors.toMap(
                                stake -> stake.series, stake -> stake.longQty() - stake.shortQty(), Long::sum)));
            }
            all.put(key, requirement);
        });
        for (World.Imposed charge : world.imposed.values()) {
            Requirement requirement =
                    all.computeIfAbsent(new Key(charge.account(), charge.currency()), any -> new Requirement(world));
            requirement.add("additional", charge.amount());
            requirement.add("requirement", charge.amount());
        }
        return all;
    }

    BigDecimal total() {
        return columns.getOrDefault("requirement", BigDecimal.ZERO);
    }

    private void addGross(Stake stake) {
        if (stake.series.isFuture()) {
            addNet(Map.of(stake.series, stake.longQty()));
        }
        addNet(Map.of(stake.series, -stake.shortQty()));
    }

    private void addNet(Map<Contract, Long> positions) {
        Map<Goods, ClassRisk> classes = new HashMap<>();
        BigDecimal optionValue = BigDecimal.ZERO;
        for (Map.Entry<Contract, Long> position : positions.entrySet()) {
            Contract series = position.getKey();
            if (position.getValue() != 0) {
                classes.computeIfAbsent(series.product.leader, ClassRisk::new).add(series, position.getValue());
                incomplete |= series.losses() == null;
                optionValue = optionValue.add(Money.times(position.getValue(), optionValue(series)));
            }
        }
        world.credits.values().forEach(credit -> form(credit, classes.get(credit.a()), classes.get(credit.b())));
        BigDecimal risk = BigDecimal.ZERO;
        for (ClassRisk each : classes.values()) {
            each.spread(YearMonth.from(world.today()));
            add("scan", each.scan());
            add("inter_month", each.interMonth());
            add("spot", each.spot());
            add("inter_commodity_credit", each.credit());
            add("short_option_minimum", each.minimum);
            risk = risk.add(each.risk());
        }
        add("option_value", optionValue);
        add("requirement", risk.subtract(optionValue).max(BigDecimal.ZERO));
    }

    private BigDecimal optionValue(Contract series) {
        if (series.isFuture()) {
            return BigDecimal.ZERO;
        }
        boolean known = series.price != null && world.rate(series.product) != null;
        incomplete |= !known;
        return known ? world.value(series, series.price.value()) : BigDecimal.ZERO;
    }

    private static void form(World.ClassCredit credit, ClassRisk a, ClassRisk b) {
        if (a != null && b != null && a.deltaLeft.signum() * b.deltaLeft.signum() == (credit.sameSide() ? 1 : -1)) {
            BigDecimal count =
                    ClassRisk.count(a.deltaLeft, credit.ratioA()).min(ClassRisk.count(b.deltaLeft, credit.ratioB()));
            a.credit(ClassRisk.carried(count.multiply(credit.ratioA())), credit.rate());
            b.credit(ClassRisk.carried(count.multiply(credit.ratioB())), credit.rate());
        }
    }

    private void add(String column, BigDecimal amount) {
        columns.merge(column, amount, BigDecimal::add);
    }
}
