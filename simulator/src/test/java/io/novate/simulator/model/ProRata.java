package io.novate.simulator.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Shares an amount exactly: rounded down, then by the largest remainder, and then to the earliest. */
final class ProRata {
    private ProRata() {}

    /** Weights that are not positive get nothing. If there are no others, nothing is shared. */
    static <K> Map<K, BigDecimal> share(BigDecimal amount, Map<K, BigDecimal> weights, int decimals) {
        List<K> takers = new ArrayList<>(weights.keySet());
        takers.removeIf(key -> weights.get(key).signum() <= 0);
        BigDecimal total = Money.sum(takers.stream().map(weights::get));
        Map<K, BigDecimal> shares = new LinkedHashMap<>();
        takers.forEach(
                key -> shares.put(key, amount.multiply(weights.get(key)).divide(total, decimals, RoundingMode.DOWN)));
        takers.sort(Comparator.comparing(
                key -> shares.get(key).multiply(total).subtract(amount.multiply(weights.get(key)))));
        long left = amount.subtract(Money.sum(shares.values().stream()))
                .movePointRight(decimals)
                .longValue();
        takers.stream()
                .limit(left)
                .forEach(key -> shares.merge(key, BigDecimal.ONE.movePointLeft(decimals), BigDecimal::add));
        return shares;
    }

    /** Meets claims in proportion, as far as the amount goes. Nobody gets more than its claim. */
    static <K> Map<K, BigDecimal> upTo(BigDecimal amount, Map<K, BigDecimal> claims, int decimals) {
        BigDecimal total = Money.sum(claims.values().stream().filter(claim -> claim.signum() > 0));
        return share(amount.max(BigDecimal.ZERO).min(total), claims, decimals);
    }

    /** Shares by weight. What a limit keeps from one is shared among the others. */
    static <K> Map<K, BigDecimal> limited(
            BigDecimal amount, Map<K, BigDecimal> weights, Map<K, BigDecimal> limits, int decimals) {
        Map<K, BigDecimal> shares = share(amount, weights, decimals);
        for (K key : shares.keySet()) {
            if (shares.get(key).compareTo(limits.get(key)) > 0) {
                Map<K, BigDecimal> others = new LinkedHashMap<>(weights);
                others.remove(key);
                Map<K, BigDecimal> rest = limited(amount.subtract(limits.get(key)), others, limits, decimals);
                rest.put(key, limits.get(key));
                return rest;
            }
        }
        return shares;
    }

    static <K> Map<K, BigDecimal> weigh(Collection<K> keys, Function<K, BigDecimal> weight) {
        Map<K, BigDecimal> weights = new LinkedHashMap<>();
        keys.forEach(key -> weights.put(key, weight.apply(key)));
        return weights;
    }
}
