package io.novate.engine.base;

/**
 * Comparisons for the trade path, where the outcome is a coin toss. On Java 17 {@link Math#max(long, long)} shares its
 * branch statistics with every other caller, and may compile to a jump that the processor keeps guessing wrong. The
 * difference between the operands must fit 64 bits.
 */
public final class Branchless {
    private Branchless() {}

    /** The number if it is positive, or else zero. */
    public static long positive(long value) {
        return value & ~(value >> 63);
    }

    public static long max(long a, long b) {
        return a - ((a - b) & ((a - b) >> 63));
    }

    public static long min(long a, long b) {
        return b + ((a - b) & ((a - b) >> 63));
    }
}
