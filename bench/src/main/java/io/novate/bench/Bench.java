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
    private final Plan plan;
    private final Path checkout;
    private final Path peerBuild;
    private final Path scratch;

    private Bench(Plan plan, Path checkout, Path scratch) {
        this.checkout = checkout;
        this.plan = plan;
        peerBuild = checkout.resolve("bench/peer/target");
        this.scratch = scratch;
    }

    /** The arguments are quick or full, the checkout, and a folder on the disk to be measured. */
    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        Path scratch = Files.createTempDirectory(Path.of(arguments[2]), "novate-bench");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> IoUtil.delete(scratch.toFile(), true)));
        new Bench(arguments[0].equals("quick") ? Plan.QUICK : Plan.FULL, Path.of(arguments[1]), scratch).run();
    }

    private void run() throws IOException, InterruptedException, RunnerException {
        printConditions();
        System.err.println("The peer...");
        double peer = Peer.best(peerBuild, new Workload(Plan.ACCOUNTS, true), plan, scratch);
        figure("peer_trades_per_second", peer, 0);

        System.err.println("The engine alone...");
        double core = core(Plan.ACCOUNTS, true, false);
        figure("core_trades_per_second", core, 0);
        figure("core_vs_peer", core / peer, 2);
        if (plan.thorough()) {
            figure("unordered_ids_core_vs_peer", core(Plan.ACCOUNTS, false, false) / peer, 2);
            figure("all_subscribed_core_vs_peer", core(Plan.ACCOUNTS, true, true) / peer, 2);
        }

        System.err.println("Through TCP and the journal...");
        DataDirectory data = new DataDirectory(scratch.resolve("data"));
        try (DurableBenchmark durable = new DurableBenchmark(data)) {
            DurableBenchmark.Throughput throughput = durable.throughput(plan.measuredDays());
            figure("durable_trades_per_second", throughput.tradesPerSecond(), 0);
            figure("durable_vs_peer", throughput.tradesPerSecond() / peer, 2);
            figure("bytes_allocated_per_trade", throughput.bytesPerTrade(), 2);
            System.err.println("Latency...");
            latencies(
                    durable.latency(plan.latencySeconds()),
                    PlainFlush.measure(scratch.resolve("flush"), plan.latencySeconds()));
        }

        System.err.println("Replay...");
        double replay = Restarts.replayRate(data);
        figure("replay_trades_per_second", replay, 0);
        figure("replay_vs_core", replay / core, 2);
        wide();
        if (plan.thorough()) {
            new Bounds(scratch, checkout.resolve("scripts/novate")).measure();
        }
    }

    private void wide() throws IOException, InterruptedException, RunnerException {
        System.err.println("A wide market...");
        double peer = Peer.best(peerBuild, new Workload(Plan.WIDE_ACCOUNTS, true), plan, scratch);
        double core = core(Plan.WIDE_ACCOUNTS, true, false);
        figure("wide_peer_trades_per_second", peer, 0);
        figure("wide_core_trades_per_second", core, 0);
        figure("wide_core_vs_peer", core / peer, 2);
        Scale.Result days = Scale.run(new Workload(Plan.WIDE_ACCOUNTS, true), Plan.TRADES_A_DAY);
        figure("close_seconds", days.closeSeconds(), 3);
        figure("close_vs_core", days.closeSeconds() * core / Plan.TRADES_A_DAY, 2);
        figure("longest_growth_pause_ms", days.longestPauseMs(), 1);
    }

    private void printConditions() throws IOException {
        System.out.println("# " + System.getProperty("java.vm.name") + " " + Runtime.version() + " on "
                + System.getProperty("os.name") + " " + System.getProperty("os.arch") + ", "
                + Runtime.getRuntime().availableProcessors() + " cores, heap "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MiB, journal on " + Files.getFileStore(scratch).type());
        System.out.println("# " + Plan.ACCOUNTS + " accounts at random, " + Workload.SERIES + " series, "
                + Plan.TRADES_A_DAY
                + " trades a day with rising ids and no subscribers; median of " + plan.measuredDays() + " days after "
                + Plan.WARM_UP_DAYS
                + " to warm up");
        System.out.println("# latency from the planned send time, at " + Plan.PACED_TRADES_A_SECOND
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
                .warmupIterations(Plan.WARM_UP_DAYS)
                .measurementIterations(plan.measuredDays())
                .forks(1)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build());
        return 1e9 / runner.runSingle().getPrimaryResult().getStatistics().getPercentile(50);
    }

    private void latencies(Histogram acknowledgement, Histogram flush) throws IOException {
        Files.writeString(scratch.resolveSibling("latency.svg"), LatencyPlot.of(acknowledgement, flush));
        for (String percentile : List.of("50", "90", "99", "99.9", "99.99")) {
            String name = "p" + percentile.replace('.', '_');
            double ours = (double) acknowledgement.getValueAtPercentile(Double.parseDouble(percentile));
            double plain = (double) flush.getValueAtPercentile(Double.parseDouble(percentile));
            figure("ack_" + name + "_us", ours / 1000, 0);
            figure("flush_" + name + "_us", plain / 1000, 0);
            figure(name + "_vs_flush", ours / plain, 2);
        }
    }

    static void figure(String name, double value, int decimals) {
        System.out.println(name + " "
                + BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString());
    }
}
