package io.novate.simulator.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What the reserve fund holds and requires. The clearing house's own tranche is kept under an empty name. */
final class ReserveFund {
    static final String HOUSE = "";

    /** What each payer has in the fund, by asset. */
    private final Map<String, Map<String, BigDecimal>> paidIn = new HashMap<>();

    final Map<String, BigDecimal> variable = new HashMap<>();
    final List<StressTest> tests = new ArrayList<>();

    /** The latest {@code fund-terms}, or null. */
    Command terms;

    private final ModelState state;

    ReserveFund(ModelState state) {
        this.state = state;
    }

    /** Returns null in a market that has neither terms nor a product. */
    String currency() {
        return terms != null
                ? terms.text("currency")
                : state.products.values().stream()
                        .map(product -> product.currency)
                        .findFirst()
                        .orElse(null);
    }

    Map<String, BigDecimal> assets(String payer) {
        return paidIn.computeIfAbsent(payer, any -> new LinkedHashMap<>());
    }

    Stream<String> assetsHeld() {
        return paidIn.values().stream()
                .flatMap(assets -> assets.entrySet().stream())
                .filter(held -> held.getValue().signum() > 0)
                .map(Map.Entry::getKey);
    }

    BigDecimal cash(String payer) {
        return assets(payer).getOrDefault(currency(), BigDecimal.ZERO);
    }

    void add(String payer, String asset, BigDecimal amount) {
        assets(payer).merge(asset, amount, BigDecimal::add);
    }

    BigDecimal initial(String payer) {
        if (terms == null || state.defaults.containsKey(payer)) {
            return BigDecimal.ZERO;
        }
        boolean general = state.generalMembers.contains(payer) && terms.has("initial-general");
        return terms.number(payer.equals(HOUSE) ? "house" : general ? "initial-general" : "initial");
    }

    BigDecimal required(String payer) {
        return initial(payer).add(variable.getOrDefault(payer, BigDecimal.ZERO));
    }

    /** Returns the clearing house and the members that are not in default. */
    Stream<String> payers() {
        return Stream.concat(Stream.of(HOUSE), state.survivors().stream());
    }

    List<StressTest> window() {
        long days = state.rulebookNumber("fund-days", "20", "20").longValue();
        return tests.subList((int) Math.max(0, tests.size() - days), tests.size());
    }

    BigDecimal cover() {
        return state.rulebookNumber("fund-cover", "0.8", "0.8");
    }

    BigDecimal requiredSize() {
        return window().stream()
                .map(test -> test.exposure.divide(cover(), Money.decimals(currency()), RoundingMode.UP))
                .reduce(BigDecimal.ZERO, BigDecimal::max);
    }

    void exchange(String security, UnaryOperator<BigDecimal> newUnits) {
        paidIn.values().forEach(assets -> assets.computeIfPresent(security, (same, units) -> newUnits.apply(units)));
    }
}
