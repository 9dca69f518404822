package io.novate.simulator.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Estimates whether a market's numbers are large enough for an {@code OVERFLOW} rejection.
 *
 * <p>The rules let the engine reject a command whose result "would not fit", without saying which intermediate results
 * count. So the model allows that rejection near the limits, and nowhere else. The results of an accepted command are
 * still compared exactly.
 */
final class OverflowEstimate {
    /** A thousandth or less of the documented limits on money, even for a currency with three decimals. */
    private static final BigDecimal LARGE_AMOUNT = new BigDecimal("1e12");

    /** A thousandth of the documented limit on open interest. */
    private static final BigDecimal LARGE_QUANTITY = new BigDecimal("4e7");

    private static final Pattern NUMBERS = Pattern.compile("-?[0-9.]+(,-?[0-9.]+)*");
    private static final Set<String> PRICES = Set.of("price", "settle", "strike");
    private static final Set<String> DELTAS = Set.of("delta", "delta-scale");
    private static final Set<String> PER_CONTRACT = Set.of(
            "scan-range", "inter-month", "spot", "spot-spread", "next-month", "short-option-minimum", "losses", "rate");

    /** The largest absolute value that accepted commands have had for each key. For {@code qty} it is the sum. */
    private final Map<String, BigDecimal> largest = new HashMap<>();

    /** The most by which corporate actions can have multiplied a size, a delta or a price. */
    private BigDecimal scale = BigDecimal.ONE;

    void observe(Command command) {
        scale = scale.multiply(scaleOf(command));
        observe(command, largest);
    }

    private static void observe(Command command, Map<String, BigDecimal> largest) {
        command.values().forEach((key, text) -> {
            if (NUMBERS.matcher(text).matches() && !key.equals("id")) {
                String kind =
                        command.verb().equals("fx") ? "fx" : command.verb().equals("fee") ? "rate" : key;
                for (BigDecimal number : command.numbers(key)) {
                    largest.merge(kind, number.abs(), key.equals("qty") ? BigDecimal::add : BigDecimal::max);
                }
            }
        });
    }

    private static BigDecimal scaleOf(Command command) {
        BigDecimal ratio = command.has("ratio") ? command.number("ratio") : BigDecimal.ONE;
        return ratio.max(BigDecimal.ONE.divide(ratio, MathContext.DECIMAL32));
    }

    boolean mayOverflow(Command command) {
        Map<String, BigDecimal> withCommand = new HashMap<>(largest);
        observe(command, withCommand);
        BigDecimal contracts = largestOf(withCommand, Set.of("qty"))
                .multiply(largestOf(withCommand, DELTAS))
                .multiply(scale)
                .multiply(scaleOf(command));
        BigDecimal unitValue = largestOf(withCommand, PRICES).multiply(largestOf(withCommand, Set.of("fx")));
        BigDecimal perContract = unitValue
                .multiply(largestOf(withCommand, Set.of("multiplier")))
                .add(largestOf(withCommand, PER_CONTRACT));
        BigDecimal collateralValue = largestOf(
                        withCommand,
                        Set.of(
                                "amount",
                                "buyer-penalty",
                                "seller-penalty",
                                "odd-lot-fine",
                                "house",
                                "initial",
                                "initial-general"))
                .multiply(unitValue);
        // A trade quoted in a foreign currency has a lower limit on its value until there is an exchange rate.
        boolean overForeignQuoteLimit = command.verb().equals("trade")
                && command.number("price")
                                .abs()
                                .multiply(largestOf(withCommand, Set.of("multiplier")))
                                .multiply(command.number("qty"))
                                .compareTo(new BigDecimal("1e11"))
                        > 0;
        return overForeignQuoteLimit
                || contracts.compareTo(LARGE_QUANTITY) > 0
                || contracts.multiply(perContract).compareTo(LARGE_AMOUNT) > 0
                || collateralValue.compareTo(LARGE_AMOUNT) > 0;
    }

    private static BigDecimal largestOf(Map<String, BigDecimal> largest, Set<String> keys) {
        return keys.stream()
                .map(key -> largest.getOrDefault(key, BigDecimal.ONE))
                .reduce(BigDecimal.ONE, BigDecimal::max);
    }
}
