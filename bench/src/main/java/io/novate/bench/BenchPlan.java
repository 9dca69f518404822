package io.novate.bench;

import java.util.Arrays;

/**
 * How long each benchmark runs. A thorough run also tries more of exchange-core's settings, and runs {@link
 * GrowthBenchmark}.
 */
record BenchPlan(int measuredDays, int latencySeconds, boolean thorough) {
    static final int ACCOUNTS = 1000;
    static final int WIDE_ACCOUNTS = 100_000;
    static final int TRADES_PER_DAY = 1_000_000;

    /** Enough days for the JIT compiler to finish, and to fill the engine's window of retained days. */
    static final int WARM_UP_DAYS = 7;

    static final int PACED_TRADES_PER_SECOND = 50_000;

    static final BenchPlan QUICK = new BenchPlan(7, 10, false);
    static final BenchPlan FULL = new BenchPlan(21, 60, true);

    static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
