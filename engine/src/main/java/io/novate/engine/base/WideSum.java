package io.novate.engine.base;

/** A reusable 128-bit sum of products, so that a charge made of several parts is rounded only once. */
public final class WideSum {
    private long high;
    private long low;

    public WideSum clear() {
        high = 0;
        low = 0;
        return this;
    }

    /** Adds {@code a x b}. Neither factor may be negative. */
    public WideSum add(long a, long b) {
        long product = a * b;
        low += product;
        high += Math.multiplyHigh(a, b) + (Long.compareUnsigned(low, product) < 0 ? 1 : 0);
        return this;
    }

    /** Returns the sum, rounded half up to a whole number. One factor of each product must be in units of 10^-8. */
    public long rounded() {
        return Exact.divideRounded(high, low, Fixed.ONE);
    }
}
