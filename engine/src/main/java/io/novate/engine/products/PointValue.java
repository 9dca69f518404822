package io.novate.engine.products;

import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * The value of one contract, in minor units, for each 10^-8 of its price. It is a fraction in its lowest terms, and is
 * 0 while there is no exchange rate.
 *
 * @param wide the value as a decimal, set only if the fraction does not fit in longs; using it allocates
 */
record PointValue(
        long numerator, long denominator, @Nullable BigDecimal wide) {

    static PointValue of(long size, long exchangeRate, Currency currency) {
        int scale = 2 * Fixed.DECIMALS + Product.MULTIPLIER_DECIMALS - currency.decimals();
        BigInteger exact = BigInteger.valueOf(size).multiply(BigInteger.valueOf(exchangeRate));
        BigInteger common = exact.gcd(BigInteger.TEN.pow(scale));
        BigInteger numerator = exact.divide(common);
        BigInteger denominator = BigInteger.TEN.pow(scale).divide(common);
        return numerator.max(denominator).bitLength() < Long.SIZE
                ? new PointValue(numerator.longValue(), denominator.longValue(), null)
                : new PointValue(0, 1, new BigDecimal(exact, scale));
    }

    long times(long price) {
        return wide == null
                ? Exact.multiplyDivide(price, numerator, denominator)
                : wide.multiply(BigDecimal.valueOf(price))
                        .setScale(0, RoundingMode.HALF_UP)
                        .longValueExact();
    }
}
