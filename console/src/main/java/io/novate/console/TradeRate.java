package io.novate.console;

import io.novate.console.pages.OverviewPage;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** Counts trades by the second. One thread counts, and any may read. */
final class TradeRate {
    private static final int SECONDS = 8;

    private final long[] counts = new long[SECONDS];
    private final long[] seconds = new long[SECONDS];

    synchronized void add(int trades) {
        long second = second();
        int slot = Math.floorMod(second, SECONDS);
        counts[slot] = (seconds[slot] == second ? counts[slot] : 0) + trades;
        seconds[slot] = second;
    }

    /** Returns the average trades per second over the last few complete seconds. */
    synchronized long perSecond() {
        long now = second();
        return IntStream.range(0, SECONDS)
                        .filter(slot -> seconds[slot] < now && seconds[slot] >= now - OverviewPage.RATE_SECONDS)
                        .mapToLong(slot -> counts[slot])
                        .sum()
                / OverviewPage.RATE_SECONDS;
    }

    private static long second() {
        return TimeUnit.NANOSECONDS.toSeconds(System.nanoTime());
    }
}
