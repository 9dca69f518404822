package io.novate.engine.base;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Divides an amount in proportion to weights, so that the shares add up to it exactly. */
public final class ProRata {
    private ProRata() {}

    /**
     * Returns one share for each weight. Each share is rounded down. The units that are left go to the largest
     * remainders, and to the earliest share in a tie. The weights must not all be zero.
     */
    public static long[] of(long amount, List<BigInteger> weights) {
        BigInteger total = weights.stream().reduce(BigInteger.ZERO, BigInteger::add);
        List<BigInteger[]> divided = weights.stream()
                .map(weight -> weight.multiply(BigInteger.valueOf(amount)).divideAndRemainder(total))
                .toList();
        long[] shares =
                divided.stream().mapToLong(parts -> parts[0].longValueExact()).toArray();
        IntStream.range(0, shares.length)
                .boxed()
                .sorted(Comparator.comparing(i -> divided.get(i)[1].negate()))
                .limit(amount - Arrays.stream(shares).sum())
                .forEachOrdered(i -> shares[i]++);
        return shares;
    }

    /** Shares an amount by the positive weights, and returns no shares if there are none. */
    public static <K> Map<K, Long> by(long amount, Map<K, Long> weights) {
        List<K> keys = weights.keySet().stream()
                .filter(key -> weights.getOrDefault(key, 0L) > 0)
                .toList();
        Map<K, Long> shares = new LinkedHashMap<>();
        if (!keys.isEmpty() && amount != 0) {
            long[] parts = of(
                    Math.abs(amount),
                    keys.stream()
                            .map(key -> BigInteger.valueOf(weights.getOrDefault(key, 0L)))
                            .toList());
            for (int i = 0; i < parts.length; i++) {
                shares.put(keys.get(i), Long.signum(amount) * parts[i]);
            }
        }
        return shares;
    }

    /** Works like {@link #by}, but gives no key more than its weight. */
    public static <K> Map<K, Long> upTo(long amount, Map<K, Long> limits) {
        long most = limits.values().stream().filter(limit -> limit > 0).reduce(0L, Exact::saturatedSum);
        return by(Math.max(0, Math.min(amount, most)), limits);
    }
}
