package io.novate.engine.base;

/**
 * Generates random numbers from a journalled seed. The algorithm is written out here because the JDK's generators may
 * change between versions, and an old journal must always replay to the same assignments.
 */
public final class SplitMix64 {
    private static final long GOLDEN_GAMMA = 0x9E37_79B9_7F4A_7C15L;

    private long state;

    public SplitMix64(long seed) {
        state = mix(seed);
    }

    /** A number from 0 up to but not including the bound, each equally likely. */
    public long below(long bound) {
        // A value in the last, incomplete multiple of the bound would favour small results, so it is discarded.
        long limit = Long.MAX_VALUE - Long.MAX_VALUE % bound;
        long draw;
        do {
            state += GOLDEN_GAMMA;
            draw = mix(state) >>> 1;
        } while (draw >= limit);
        return draw % bound;
    }

    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58_476D_1CE4_E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D0_49BB_1331_11EBL;
        return z ^ (z >>> 31);
    }
}
