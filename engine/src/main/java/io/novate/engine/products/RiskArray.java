package io.novate.engine.products;

import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import java.util.Arrays;

/** What one long contract loses in each of the 16 scenarios, in minor units, and its composite delta. */
public final class RiskArray {
    public static final int SCENARIOS = 16;

    /** The price move in scenarios 1 to 14, in thirds of the scan range. Each comes with volatility up, then down. */
    private static final int[] THIRDS = {0, 0, 1, 1, -1, -1, 2, 2, -2, -2, 3, 3, -3, -3};

    /** Scenarios 15 and 16 move the price by three scan ranges, and count 33% of the result. */
    private static final int EXTREME_PERCENT = 3 * 33;

    private final long[] losses;
    private final long delta;
    private final long worstLong;
    private final long worstShort;

    public RiskArray(long[] losses, long delta) {
        this.losses = losses;
        this.delta = delta;
        worstLong = Math.max(0, Arrays.stream(losses).max().orElseThrow());
        worstShort = Math.max(0, -Arrays.stream(losses).min().orElseThrow());
    }

    /**
     * Builds a future's array. A scan range of 2,300 gives losses of 766.67, 1,533.33 and 2,300, and 2,277 in the
     * extreme scenarios.
     */
    public static RiskArray ofFuture(long scanRange) {
        long[] losses = new long[SCENARIOS];
        for (int i = 0; i < THIRDS.length; i++) {
            losses[i] = Exact.multiplyDivide(scanRange, -THIRDS[i], 3);
        }
        losses[14] = Exact.multiplyDivide(scanRange, -EXTREME_PERCENT, 100);
        losses[15] = -losses[14];
        return new RiskArray(losses, Fixed.ONE);
    }

    /** Returns the loss in each scenario. The array is not copied, for speed, so the caller must not change it. */
    public long[] losses() {
        return losses;
    }

    public long delta() {
        return delta;
    }

    /** The scan risk of one long contract alone. */
    public long worstLong() {
        return worstLong;
    }

    public long worstShort() {
        return worstShort;
    }
}
