package io.novate.engine.margin;

import static java.util.Objects.requireNonNull;

import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Each series' {@link ContractRisk}, as the prices and parameters in force give it. */
public final class RiskModel {
    private @Nullable ContractRisk[] contracts = new ContractRisk[0];
    private int listed;
    private final MarginClasses classes;
    private final BusinessDays days;

    public RiskModel(MarginClasses classes, BusinessDays days) {
        this.classes = classes;
        this.days = days;
    }

    public ContractRisk of(Series series) {
        return requireNonNull(contracts[series.number()]);
    }

    void set(Series series, ContractRisk risk) {
        contracts[series.number()] = risk;
    }

    /** False for a series that is settled for good. It keeps no figures, so later rates need not suit it. */
    public boolean isLive(Series series) {
        return !series.expiresBy(days.lastClosed());
    }

    /** Takes in the series that are new. */
    public void list(List<Series> all) {
        if (all.size() > contracts.length) {
            contracts = Arrays.copyOf(contracts, 2 * all.size());
        }
        for (Series series : all.subList(listed, all.size())) {
            contracts[listed++] = isLive(series) ? workOut(List.of(series)).get(0) : null;
        }
    }

    /** What the series' risks come to now, without putting them in force. */
    public List<ContractRisk> workOut(List<Series> wanted) {
        Map<Product, ClassRules> rules = new HashMap<>();
        return wanted.stream()
                .map(series -> {
                    MarginClasses.Membership membership = classes.membership(series.product());
                    return new ContractRisk(
                            series,
                            rules.computeIfAbsent(membership.leader(), this::rules),
                            membership.deltaScale(),
                            classes.tiering(membership.leader())
                                    .tierOf(series.terms().period()),
                            days.currentMonth());
                })
                .toList();
    }

    public ClassRules rules(Product leader) {
        return ClassRules.of(leader, classes.tiering(leader), days.currentMonth());
    }
}
