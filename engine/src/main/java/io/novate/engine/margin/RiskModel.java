package io.novate.engine.margin;

import static java.util.Objects.requireNonNull;

import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import io.novate.engine.rulebook.Rulebook;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Each series' {@link ContractRisk}, as the prices and parameters in force give it. */
public final class RiskModel {
    private @Nullable ContractRisk[] contracts = new ContractRisk[0];
    private int listed;
    private final Rulebook rulebook;
    private final MarginClasses classes;
    private final BusinessDays days;

    public RiskModel(Rulebook rulebook, MarginClasses classes, BusinessDays days) {
        this.rulebook = rulebook;
        this.classes = classes;
        this.days = days;
    }

    public ContractRisk of(Series series) {
        return requireNonNull(contracts[series.number()]);
    }

    public MarginConvention convention() {
        return MarginConvention.of(rulebook.version());
    }

    void set(Series series, ContractRisk risk) {
        contracts[series.number()] = risk;
    }

    /**
     * Whether a series is still before its final settlement. The figures of a settled series are not maintained, so
     * they cannot make later rates overflow.
     */
    public boolean isLive(Series series) {
        return !series.expiresBy(days.lastClosed());
    }

    /** Computes the figures of the series that have been listed since the last call. */
    public void list(List<Series> all) {
        if (all.size() > contracts.length) {
            contracts = Arrays.copyOf(contracts, 2 * all.size());
        }
        for (Series series : all.subList(listed, all.size())) {
            contracts[listed++] = isLive(series) ? workOut(List.of(series)).get(0) : null;
        }
    }

    /** Computes some series' figures from the current prices and parameters, without installing them. */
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
                            days.currentMonth(),
                            convention());
                })
                .toList();
    }

    public ClassRules rules(Product leader) {
        return ClassRules.of(leader, classes.tiering(leader), days.currentMonth());
    }
}
