package io.novate.engine.base;

/**
 * The larger or smaller of two numbers whose difference fits 64 bits. Which one wins is a coin toss from trade to
 * trade, and on Java 17 {@link Math#max(long, long)} may compile to a branch that the processor keeps guessing wrong.
 */
public final class Branchless {
    private Branchless() {}

    /** The number if it is positive, or else zero. */
    public static long positive(long value) {
        return value & ~(value >> 63);
    }

    public static long max(long a, long b) {
        return b + positive(a - b);
    }

    /** The first value if a is less than b, or else the second. */
 public static long ifLess(long a, long b, long first, long second) {
 return second ^ ((first ^ second) & ((a - b) >> 63));
 }

 public static long min(long a, long b) {
        return a - positive(a - b);
    }
}
