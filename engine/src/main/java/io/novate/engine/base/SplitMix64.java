package io.novate.engine.base;

/**
 * Random numbers from a journalled seed, by SplitMix64. The JDK's generators may change between versions, and an old
 * journal must go on giving the same assignments, so the algorithm is spelt out here.
 */
public final class SplitMix64 {
    private static final long GOLDEN_GAMMA = 0x9E37_79B9_7F4A_7C15L;

    private long state;

    public SplitMix64(long seed) {
        state = mix(seed);
    }

    /** A number from 0 up to but not including the bound, each equally likely. */
    public long below(long bound) {
        // A draw from the last, incomplete run of the bound would favour small results, so it is drawn again.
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
