package io.novate.bench;

import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Measures the engine alone, day by day, in markets of different shapes and sizes. */
final class MarketSizeBenchmark {
    private static final int WARM_UP_DAYS = 2;
    private static final int DAYS = 3;

    private MarketSizeBenchmark() {}

    /** The times are medians over the measured days. The pause is the longest on any day, including the warm-up. */
    record Result(double nsPerTrade, double closeSeconds, double longestPauseMs) {}

    /** Runs the days. The warm-up days open the positions, so they include the pauses in which tables grow. */
    static Result run(Workload workload, int tradesPerDay) {
        EngineHarness engine = new EngineHarness(false);
        engine.apply(workload.setUp());
        engine.apply(workload.nextDay());
        double[] trading = new double[DAYS];
        double[] closing = new double[DAYS];
        long longestNs = 0;
        for (int day = -WARM_UP_DAYS; day < DAYS; day++) {
            long tradingNs = 0;
            for (int left = tradesPerDay; left > 0; left -= BenchPlan.TRADES_PER_DAY) {
                engine.prepare(workload, Math.min(left, BenchPlan.TRADES_PER_DAY));
                long startNs = System.nanoTime();
                longestNs = Math.max(longestNs, engine.applyTradesTimingLongestPause());
                tradingNs += System.nanoTime() - startNs;
            }
            List<String> next = workload.nextDay();
            long startNs = System.nanoTime();
            engine.apply(next.subList(0, 1));
            engine.digest();
            if (day >= 0) {
                closing[day] = (System.nanoTime() - startNs) / 1e9;
                trading[day] = (double) tradingNs / tradesPerDay;
            }
            engine.apply(next.subList(1, next.size()));
        }
        return new Result(BenchPlan.median(trading), BenchPlan.median(closing), longestNs / 1e6);
    }

    /** Returns the memory, on and off the heap, that the engine gains from the given number of trades in one day. */
    static long bytesHeld(Workload workload, int trades) {
        List<String> setUp = workload.setUp();
        EngineHarness engine = new EngineHarness(false);
        engine.apply(setUp);
        engine.apply(workload.nextDay());
        long before = bytesInUse();
        for (int left = trades; left > 0; left -= BenchPlan.TRADES_PER_DAY) {
            engine.prepare(workload, Math.min(left, BenchPlan.TRADES_PER_DAY));
            engine.applyTrades();
        }
        engine.dropPrepared(workload);
        try {
            return bytesInUse() - before;
        } finally {
            Reference.reachabilityFence(List.of(engine, workload, setUp));
        }
    }

    private static long bytesInUse() {
        // Collect twice: the first collection only starts the freeing of off-heap memory.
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
