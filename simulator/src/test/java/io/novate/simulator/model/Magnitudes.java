package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Says whether a market is large enough for {@code OVERFLOW}. The rules let the engine refuse what "would not fit"
 * without saying which intermediate results count, so the model excuses that refusal near the limits and nowhere else.
 * Whatever is accepted is still compared exactly.
 */
final class Magnitudes {
    /** Both are a thousandth or less of the documented limits, even for a currency with three decimals. */
    private static final BigDecimal MUCH_MONEY = new BigDecimal("1e12");

    private static final BigDecimal MANY_CONTRACTS = new BigDecimal("4e7");
    private static final Pattern NUMBERS = Pattern.compile("-?[0-9.]+(,-?[0-9.]+)*");
    private static final Set<String> PRICES = Set.of("price", "settle", "strike");
    private static final Set<String> DELTAS = Set.of("delta", "delta-scale");
    private static final Set<String> PER_CONTRACT =
            Set.of("scan-range", "inter-month", "spot", "spot-spread", "short-option-minimum", "losses", "rate");

    private final Map<String, BigDecimal> largest = new HashMap<>();

    void note(Order order) {
        note(order, largest);
    }

    private static void note(Order order, Map<String, BigDecimal> largest) {
        order.values().forEach((key, text) -> {
            if (NUMBERS.matcher(text).matches() && !key.equals("id")) {
                String kind = order.verb().equals("fx") ? "fx" : order.verb().equals("fee") ? "rate" : key;
                for (BigDecimal number : order.numbers(key)) {
                    largest.merge(kind, number.abs(), key.equals("qty") ? BigDecimal::add : BigDecimal::max);
                }
            }
        });
    }

    boolean mayOverflow(Order order) {
        Map<String, BigDecimal> with = new HashMap<>(largest);
        note(order, with);
        BigDecimal contracts = most(with, Set.of("qty")).multiply(most(with, DELTAS));
        BigDecimal unitValue = most(with, PRICES).multiply(most(with, Set.of("fx")));
        BigDecimal each = unitValue.multiply(most(with, Set.of("multiplier"))).add(most(with, PER_CONTRACT));
        BigDecimal lodged = most(with, Set.of("amount", "buyer-penalty", "seller-penalty", "odd-lot-fine"))
                .multiply(unitValue);
        // A foreign quote that has no rate yet has a lower limit.
        boolean foreign = order.verb().equals("trade")
                && order.number("price")
                                .abs()
                                .multiply(most(with, Set.of("multiplier")))
                                .multiply(order.number("qty"))
                                .compareTo(new BigDecimal("1e11"))
                        > 0;
        return foreign
                || contracts.compareTo(MANY_CONTRACTS) > 0
                || contracts.multiply(each).max(lodged).compareTo(MUCH_MONEY) > 0;
    }

    private static BigDecimal most(Map<String, BigDecimal> largest, Set<String> keys) {
        return keys.stream()
                .map(key -> largest.getOrDefault(key, BigDecimal.ONE))
                .reduce(BigDecimal.ONE, BigDecimal::max);
    }
}
