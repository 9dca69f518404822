package io.novate.bench;

import static java.util.Objects.requireNonNull;

import io.novate.journal.DataDirectory;
import io.novate.server.Credentials;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.agrona.IoUtil;

/** Measures how costs change as a market grows: memory, time per trade, restarts, idle CPU and console pages. */
final class GrowthBenchmark {
    private static final int MILLION = 1_000_000;
    private static final int IDLE_SECONDS = 10;

    private final Path scratch;
    private final Path script;

    GrowthBenchmark(Path scratch, Path script) {
        this.scratch = scratch;
        this.script = script;
    }

    void measure() throws IOException, InterruptedException {
        System.err.println("Growth...");
        measureMemory();
        measureTimePerTrade();
        measureCommandLine();
        measureConsole();
    }

    /** Measures memory. Five million random trades open almost all of the wide market's million positions. */
    private static void measureMemory() {
        double perTrade = (double) MarketSizeBenchmark.bytesHeld(new Workload(BenchPlan.ACCOUNTS, true), 5 * MILLION)
                / (5 * MILLION);
        Bench.printFigure("bytes_held_per_trade", perTrade, 0);
        Bench.printFigure(
                "unordered_ids_bytes_held_per_trade",
                (double) MarketSizeBenchmark.bytesHeld(new Workload(BenchPlan.ACCOUNTS, false), 5 * MILLION)
                        / (5 * MILLION),
                0);
        Bench.printFigure(
                "bytes_held_per_position",
                MarketSizeBenchmark.bytesHeld(new Workload(BenchPlan.WIDE_ACCOUNTS, true), 5 * MILLION)
                                / (double) MILLION
                        - 5 * perTrade,
                0);
    }

    private static void measureTimePerTrade() {
        double baseline = nsPerTrade(BenchPlan.ACCOUNTS, Workload.SERIES, false, MILLION);
        Bench.printFigure(
                "ten_times_trades_time_per_trade",
                nsPerTrade(BenchPlan.ACCOUNTS, Workload.SERIES, false, 10 * MILLION) / baseline,
                2);
        Bench.printFigure(
                "ten_times_accounts_time_per_trade",
                nsPerTrade(10 * BenchPlan.ACCOUNTS, Workload.SERIES, false, MILLION) / baseline,
                2);
        Bench.printFigure(
                "ten_times_series_time_per_trade",
                nsPerTrade(BenchPlan.ACCOUNTS, 10 * Workload.SERIES, false, MILLION) / baseline,
                2);
        double large = nsPerTrade(200, 5000, false, MILLION);
        Bench.printFigure("large_account_vs_small", large / nsPerTrade(200, Workload.SERIES, false, MILLION), 2);
        Bench.printFigure(
                "large_account_vs_small_in_equal_market",
                large / nsPerTrade(BenchPlan.WIDE_ACCOUNTS, Workload.SERIES, false, MILLION),
                2);
        Bench.printFigure(
                "hot_accounts_time_per_trade",
                nsPerTrade(BenchPlan.ACCOUNTS, Workload.SERIES, true, MILLION) / baseline,
                2);
    }

    private static double nsPerTrade(int accounts, int series, boolean hotSpots, int trades) {
        return MarketSizeBenchmark.run(new Workload(accounts, series, true, hotSpots), trades)
                .nsPerTrade();
    }

    /**
     * Times {@code run} and restarts in separate processes, as a user would run them. Two files of five million trades
     * make one day of ten million.
     */
    private void measureCommandLine() throws IOException, InterruptedException {
        Workload workload = new Workload(BenchPlan.ACCOUNTS, true);
        DataDirectory data = openMarket("run", workload);
        Bench.printFigure(
                "run_csv_5m_trades_seconds",
                run(data, workload.saveCsv(scratch.resolve("trades1.csv"), 5 * MILLION)),
                1);
        run(data, workload.saveCsv(scratch.resolve("trades2.csv"), 5 * MILLION));
        Bench.printFigure("snapshot_10m_trades_seconds", RecoveryBenchmark.snapshotSeconds(data, scratch), 2);
        serve(data, "restart_10m_trades_seconds", true);
        IoUtil.delete(data.snapshots().directory().toFile(), false);
        serve(data, "restart_10m_trades_without_snapshot_seconds", false);
    }

    private DataDirectory openMarket(String name, Workload workload) throws IOException, InterruptedException {
        DataDirectory data = new DataDirectory(scratch.resolve(name));
        run(
                data,
                Files.write(
                        scratch.resolve("market.txt"),
                        Stream.concat(workload.setUp().stream(), workload.nextDay().stream())
                                .toList()));
        return data;
    }

    /** Times the console's pages for the wide market, on a day of a million trades. */
    void measureConsole() throws IOException, InterruptedException {
        Workload workload = new Workload(BenchPlan.WIDE_ACCOUNTS, true);
        DataDirectory data = openMarket("wide", workload);
        run(data, Files.writeString(scratch.resolve("fund.txt"), "fund-terms currency=THB house=1000000 initial=0"));
        run(data, workload.saveCsv(scratch.resolve("trades1.csv"), MILLION));
        new Credentials(data).createIfNone();
        Process console = novate("console", data, "--http=0");
        try {
            String firstLine = requireNonNull(console.inputReader().readLine());
            new ConsoleBenchmark(URI.create(firstLine.substring(firstLine.indexOf("http"))))
                    .measure(new Credentials(data).file(Credentials.OPERATOR));
        } finally {
            console.destroyForcibly().waitFor();
        }
    }

    private double run(DataDirectory data, Path file) throws IOException, InterruptedException {
        long startNs = System.nanoTime();
        if (novate("run", data, file.toString()).waitFor() != 0) {
            throw new IOException(file + " was not applied");
        }
        return (System.nanoTime() - startNs) / 1e9;
    }

    private void serve(DataDirectory data, String figure, boolean thenIdle) throws IOException, InterruptedException {
        long startNs = System.nanoTime();
        Process server = novate("serve", data, "--port=0");
        try {
            if (server.inputReader().lines().noneMatch(line -> line.startsWith("Listening"))) {
                throw new IOException("the server did not start");
            }
            Bench.printFigure(figure, (System.nanoTime() - startNs) / 1e9, 1);
            if (thenIdle) {
                TimeUnit.SECONDS.sleep(IDLE_SECONDS);
                Duration before = server.info().totalCpuDuration().orElseThrow();
                TimeUnit.SECONDS.sleep(IDLE_SECONDS);
                Bench.printFigure(
                        "idle_cpu_percent",
                        server.info()
                                        .totalCpuDuration()
                                        .orElseThrow()
                                        .minus(before)
                                        .toMillis()
                                / (10.0 * IDLE_SECONDS),
                        1);
            }
        } finally {
            server.destroyForcibly().waitFor();
        }
    }

    private Process novate(String command, DataDirectory data, String lastArgument) throws IOException {
        return new ProcessBuilder(
                        script.toString(), command, "--data", data.root().toString(), lastArgument)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }
}
