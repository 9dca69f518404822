package io.novate.engine.stock;

import io.novate.engine.base.Fixed;
import java.math.BigInteger;

/** How many new shares a corporate action gives for how many old ones. A 1-for-10 bonus issue gives 11 for 10. */
public record ShareExchange(long newShares, long oldShares) {
    /** A ratio is given to four decimals, so the true one may differ by half of the last. */
    private static final long HALF_STEP = 5_000;

    /**
     * Returns the simplest exchange that a price ratio, in units of 10^-8, can stand for. So 0.9091 gives 11 for 10.
     */
    public static ShareExchange impliedBy(long ratio) {
        long[] price = simplestBetween(ratio - HALF_STEP, Fixed.ONE, Math.addExact(ratio, HALF_STEP), Fixed.ONE);
        // A ratio such as 0.0001 is exact, although a slightly simpler fraction lies near it.
        return Fixed.ONE % ratio == 0 ? new ShareExchange(Fixed.ONE / ratio, 1) : new ShareExchange(price[1], price[0]);
    }

    /** Returns the numerator and denominator of the simplest fraction from a/b to c/d, by continued fractions. */
    private static long[] simplestBetween(long a, long b, long c, long d) {
        long whole = a / b;
        if (a % b == 0) {
            return new long[] {whole, 1};
        }
        if (whole < c / d) {
            return new long[] {whole + 1, 1};
        }
        long[] rest = simplestBetween(d, c % d, b, a % b);
        return new long[] {whole * rest[0] + rest[1], rest[0]};
    }

    /** Returns what some old shares become, rounded towards zero. The issuer pays for a fraction of a share in cash. */
    public long of(long shares) {
        return of(BigInteger.valueOf(shares)).longValueExact();
    }

    public BigInteger of(BigInteger shares) {
        return shares.multiply(BigInteger.valueOf(newShares)).divide(BigInteger.valueOf(oldShares));
    }
}
