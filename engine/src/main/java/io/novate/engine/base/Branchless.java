package io.novate.engine.base;

/**
 * Branch-free comparisons for the trade path, where the outcome is unpredictable. On Java 17
 * {@link Math#max(long, long)} shares its branch statistics with every other caller, and may compile to a jump that the
 * processor often mispredicts. The difference between the operands must fit in 64 bits.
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
