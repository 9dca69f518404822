package io.novate.bench;

import io.novate.journal.DataDirectory;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.agrona.IoUtil;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs every benchmark, one after another. Conditions and figures go to standard output, progress to standard error.
 */
public final class Bench {
    private final BenchPlan plan;
    private final Path checkout;
    private final Path peerBuild;
    private final Path scratch;

    private Bench(BenchPlan plan, Path checkout, Path scratch) {
        this.checkout = checkout;
        this.plan = plan;
        peerBuild = checkout.resolve("bench/peer/target");
        this.scratch = scratch;
    }

    /** The arguments are "quick" or "full", the checkout's path, and a folder on the disk to be measured. */
    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        Path scratch = Files.createTempDirectory(Path.of(arguments[2]), "novate-bench");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> IoUtil.delete(scratch.toFile(), true)));
        new Bench(arguments[0].equals("quick") ? BenchPlan.QUICK : BenchPlan.FULL, Path.of(arguments[1]), scratch)
                .run();
    }

    private void run() throws IOException, InterruptedException, RunnerException {
        printConditions();
        System.err.println("exchange-core...");
        double peer = PeerBenchmark.bestRate(peerBuild, new Workload(BenchPlan.ACCOUNTS, true), plan, scratch);
        printFigure("peer_trades_per_second", peer, 0);

        System.err.println("The engine alone...");
        double core = core(BenchPlan.ACCOUNTS, true, false);
        printFigure("core_trades_per_second", core, 0);
        printFigure("core_vs_peer", core / peer, 2);
        if (plan.thorough()) {
            printFigure("unordered_ids_core_vs_peer", core(BenchPlan.ACCOUNTS, false, false) / peer, 2);
            printFigure("all_subscribed_core_vs_peer", core(BenchPlan.ACCOUNTS, true, true) / peer, 2);
        }

        System.err.println("Through TCP and the journal...");
        DataDirectory data = new DataDirectory(scratch.resolve("data"));
        try (DurableBenchmark durable = new DurableBenchmark(data)) {
            DurableBenchmark.Throughput throughput = durable.throughput(plan.measuredDays());
            printFigure("durable_trades_per_second", throughput.tradesPerSecond(), 0);
            printFigure("durable_vs_peer", throughput.tradesPerSecond() / peer, 2);
            printFigure("bytes_allocated_per_trade", throughput.bytesPerTrade(), 2);
            System.err.println("Latency...");
            reportLatencies(
                    durable.latency(plan.latencySeconds()),
                    FlushBaseline.measure(scratch.resolve("flush"), plan.latencySeconds()));
        }

        System.err.println("Replay...");
        double replay = RecoveryBenchmark.replayRate(data);
        printFigure("replay_trades_per_second", replay, 0);
        printFigure("replay_vs_core", replay / core, 2);
        measureWideMarket();
        if (plan.thorough()) {
            new GrowthBenchmark(scratch, checkout.resolve("scripts/novate")).measure();
        }
    }

    private void measureWideMarket() throws IOException, InterruptedException, RunnerException {
        System.err.println("A wide market...");
        double peer = PeerBenchmark.bestRate(peerBuild, new Workload(BenchPlan.WIDE_ACCOUNTS, true), plan, scratch);
        double core = core(BenchPlan.WIDE_ACCOUNTS, true, false);
        printFigure("wide_peer_trades_per_second", peer, 0);
        printFigure("wide_core_trades_per_second", core, 0);
        printFigure("wide_core_vs_peer", core / peer, 2);
        MarketSizeBenchmark.Result days =
                MarketSizeBenchmark.run(new Workload(BenchPlan.WIDE_ACCOUNTS, true), BenchPlan.TRADES_PER_DAY);
        printFigure("close_seconds", days.closeSeconds(), 3);
        printFigure("close_vs_core", days.closeSeconds() * core / BenchPlan.TRADES_PER_DAY, 2);
        printFigure("longest_growth_pause_ms", days.longestPauseMs(), 1);
    }

    private void printConditions() throws IOException {
        System.out.println("# " + System.getProperty("java.vm.name") + " " + Runtime.version() + " on "
                + System.getProperty("os.name") + " " + System.getProperty("os.arch") + ", "
                + Runtime.getRuntime().availableProcessors() + " cores, heap "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MiB, journal on " + Files.getFileStore(scratch).type());
        System.out.println("# " + BenchPlan.ACCOUNTS + " accounts at random, " + Workload.SERIES + " series, "
                + BenchPlan.TRADES_PER_DAY
                + " trades a day with rising ids and no subscribers; median of " + plan.measuredDays() + " days after "
                + BenchPlan.WARM_UP_DAYS
                + " to warm up");
        System.out.println("# latency from the planned send time, at " + BenchPlan.PACED_TRADES_PER_SECOND
                + " trades a second for " + plan.latencySeconds() + " s; client and server share the cores");
        System.out.println(
                "# peer: exchange-core 0.5.3 in memory, the same trades as margin futures, at its best setting");
    }

    private double core(int accounts, boolean risingIds, boolean allSubscribed) throws RunnerException {
        Runner runner = new Runner(new OptionsBuilder()
                .include(CoreBenchmark.class.getName())
                .param("accounts", Integer.toString(accounts))
                .param("allSubscribed", Boolean.toString(allSubscribed))
                .param("risingIds", Boolean.toString(risingIds))
                .warmupIterations(BenchPlan.WARM_UP_DAYS)
                .measurementIterations(plan.measuredDays())
                .forks(1)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build());
        return 1e9 / runner.runSingle().getPrimaryResult().getStatistics().getPercentile(50);
    }

    private void reportLatencies(Histogram acknowledgement, Histogram flush) throws IOException {
        Files.writeString(scratch.resolveSibling("latency.svg"), LatencyPlot.of(acknowledgement, flush));
        for (String percentile : List.of("50", "90", "99", "99.9", "99.99")) {
            String name = "p" + percentile.replace('.', '_');
            double ours = (double) acknowledgement.getValueAtPercentile(Double.parseDouble(percentile));
            double plain = (double) flush.getValueAtPercentile(Double.parseDouble(percentile));
            printFigure("ack_" + name + "_us", ours / 1000, 0);
            printFigure("flush_" + name + "_us", plain / 1000, 0);
            printFigure(name + "_vs_flush", ours / plain, 2);
        }
    }

    static void printFigure(String name, double value, int decimals) {
        System.out.println(name + " "
                + BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString());
    }
}
