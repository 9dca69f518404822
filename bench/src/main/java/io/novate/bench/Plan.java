package io.novate.bench;

import java.util.Arrays;

/** How long each benchmark runs. A thorough run also tries more of the peer's settings, and measures the bounds. */
record Plan(int measuredDays, int latencySeconds, boolean thorough) {
    static final int ACCOUNTS = 1000;
    static final int WIDE_ACCOUNTS = 100_000;
static final int TRADES_A_DAY = 1_000_000;

    /** Enough to compile the code and to fill the window of days that are kept, which is the steady state. */
    static final int WARM_UP_DAYS = 7;

    static final int PACED_TRADES_A_SECOND = 50_000;

    static final Plan QUICK = new Plan(7, 10, false);
    static final Plan FULL = new Plan(21, 60, true);

    static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
