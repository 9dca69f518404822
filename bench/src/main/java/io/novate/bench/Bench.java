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
    private final Path peerBuild;
    private final Path scratch;

    private Bench(Plan plan, Path peerBuild, Path scratch) {
        this.plan = plan;
        this.peerBuild = peerBuild;
        this.scratch = scratch;
    }

    /** The arguments are quick or full, the peer's build folder, and a folder on the disk to be measured. */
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
        double core = core(true, false);
        figure("core_trades_per_second", core, 0);
        figure("core_vs_peer", core / peer, 2);
        figure("unordered_ids_core_vs_peer", core(false, false) / peer, 2);
        figure("all_subscribed_core_vs_peer", core(true, true) / peer, 2);

        System.err.println("Through TCP and the journal...");
        try (DurableBenchmark durable = new DurableBenchmark(new DataDirectory(scratch.resolve("data")))) {
            DurableBenchmark.Throughput throughput = durable.throughput(plan.measuredDays());
            figure("durable_trades_per_second", throughput.tradesPerSecond(), 0);
            figure("durable_vs_peer", throughput.tradesPerSecond() / peer, 2);
            figure("bytes_allocated_per_trade", throughput.bytesPerTrade(), 2);
            System.err.println("Latency...");
            latencies(
                    durable.latency(plan.latencySeconds()),
                    PlainFlush.measure(scratch.resolve("flush"), plan.latencySeconds()));
        }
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

    private double core(boolean risingIds, boolean allSubscribed) throws RunnerException {
        Runner runner = new Runner(new OptionsBuilder()
                .include(CoreBenchmark.class.getName())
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

    private static void latencies(Histogram acknowledgement, Histogram flush) {
        for (String percentile : List.of("50", "90", "99", "99.9", "99.99")) {
            String name = "p" + percentile.replace('.', '_');
            double ours = (double) acknowledgement.getValueAtPercentile(Double.parseDouble(percentile));
            double plain = (double) flush.getValueAtPercentile(Double.parseDouble(percentile));
            figure("ack_" + name + "_us", ours / 1000, 0);
            figure("flush_" + name + "_us", plain / 1000, 0);
            figure(name + "_vs_flush", ours / plain, 2);
        }
    }

    private static void figure(String name, double value, int decimals) {
        System.out.println(name + " "
                + BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString());
    }
}
