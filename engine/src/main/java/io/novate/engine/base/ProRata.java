package io.novate.engine.base;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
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
}
