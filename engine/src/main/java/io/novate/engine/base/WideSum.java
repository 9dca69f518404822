package io.novate.engine.base;

/** A sum of products in 128 bits, so that a charge made of several parts is rounded only once. It is reused. */
public final class WideSum {
    private long high;
    private long low;

    public WideSum clear() {
        high = 0;
        low = 0;
        return this;
    }

    /** Neither factor is negative. */
    public WideSum add(long a, long b) {
        long product = a * b;
        low += product;
        high += Math.multiplyHigh(a, b) + (Long.compareUnsigned(low, product) < 0 ? 1 : 0);
        return this;
    }

    /** The sum, where one factor of each product was a rate or delta, rounded half up to a whole number. */
    public long rounded() {
        return Exact.divideRounded(high, low, Fixed.ONE);
    }
}
