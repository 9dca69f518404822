package io.novate.bench;

import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The engine alone in markets of other shapes and sizes, timed by the day. */
final class Scale {
    private static final int WARM_UP_DAYS = 2;
    private static final int DAYS = 3;

    private Scale() {}

    /** Medians over the measured days, but for the pause, which is the longest of any day. */
    record Result(double nsPerTrade, double closeSeconds, double longestPauseMs) {}

    /** The first days fill the positions, and their pauses are those of tables that grow. */
    static Result run(Workload workload, int tradesADay) {
        BareEngine engine = new BareEngine(false);
        engine.apply(workload.setUp());
        engine.apply(workload.nextDay());
        double[] trading = new double[DAYS];
        double[] closing = new double[DAYS];
        long longestNs = 0;
        for (int day = -WARM_UP_DAYS; day < DAYS; day++) {
            long tradingNs = 0;
            for (int left = tradesADay; left > 0; left -= Plan.TRADES_A_DAY) {
                engine.prepare(workload, Math.min(left, Plan.TRADES_A_DAY));
                long startNs = System.nanoTime();
                longestNs = Math.max(longestNs, engine.longestPauseNs());
                tradingNs += System.nanoTime() - startNs;
            }
            List<String> next = workload.nextDay();
            long startNs = System.nanoTime();
            engine.apply(next.subList(0, 1));
            engine.digest();
            if (day >= 0) {
                closing[day] = (System.nanoTime() - startNs) / 1e9;
                trading[day] = (double) tradingNs / tradesADay;
            }
            engine.apply(next.subList(1, next.size()));
        }
        return new Result(Plan.median(trading), Plan.median(closing), longestNs / 1e6);
    }

    /** What the engine holds, on and off the heap, once one day has had so many trades. */
    static long bytesHeld(Workload workload, int trades) {
        List<String> setUp = workload.setUp();
        BareEngine engine = new BareEngine(false);
        engine.apply(setUp);
        engine.apply(workload.nextDay());
        long before = bytesInUse();
        for (int left = trades; left > 0; left -= Plan.TRADES_A_DAY) {
            engine.prepare(workload, Math.min(left, Plan.TRADES_A_DAY));
            engine.trade();
        }
        engine.dropPrepared(workload);
        try {
            return bytesInUse() - before;
        } finally {
            Reference.reachabilityFence(List.of(engine, workload, setUp));
        }
    }

    private static long bytesInUse() {
        // The second collection follows the freeing of memory off the heap, which the first only starts.
        System.gc();
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed()
                + ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                        .filter(pool -> pool.getName().equals("direct"))
                        .mapToLong(BufferPoolMXBean::getMemoryUsed)
                        .sum();
    }
}
