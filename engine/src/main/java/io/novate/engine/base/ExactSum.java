package io.novate.engine.base;

import java.math.BigDecimal;

/** A sum of products that cannot overflow. It stays in 64 bits for as long as it can. */
public final class ExactSum {
    private static final int LONG_DIGITS = 18;

    private long small;
    private BigDecimal large = BigDecimal.ZERO;

    /** Adds {@code count x amount}. The amount must be a whole number. */
    public void add(long count, BigDecimal amount) {
        long each = amount.longValue();
        long product = count * each;
        long sum = small + product;
        boolean fits = amount.precision() <= LONG_DIGITS
                && Math.multiplyHigh(count, each) == product >> 63
                && ((small ^ sum) & (product ^ sum)) >= 0;
        if (fits) {
            small = sum;
        } else {
            large = large.add(amount.multiply(BigDecimal.valueOf(count)));
        }
    }

    public BigDecimal value() {
        return large.add(BigDecimal.valueOf(small));
    }
}
