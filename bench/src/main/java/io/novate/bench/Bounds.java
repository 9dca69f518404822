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

/** What must stay in proportion as a market grows: memory, time, pauses, restarts and idle work. */
final class Bounds {
    private static final int MILLION = 1_000_000;
    private static final int IDLE_SECONDS = 10;

    private final Path scratch;
    private final Path script;

    Bounds(Path scratch, Path script) {
        this.scratch = scratch;
        this.script = script;
    }

    void measure() throws IOException, InterruptedException {
        System.err.println("Bounds...");
        memory();
        time();
        commandLine();
        console();
    }

    /** Five million trades at random leave hardly any of a million positions untouched. */
    private static void memory() {
        double perTrade = (double) Scale.bytesHeld(new Workload(Plan.ACCOUNTS, true), 5 * MILLION) / (5 * MILLION);
        Bench.figure("bytes_held_per_trade", perTrade, 0);
        Bench.figure(
                "unordered_ids_bytes_held_per_trade",
                (double) Scale.bytesHeld(new Workload(Plan.ACCOUNTS, false), 5 * MILLION) / (5 * MILLION),
                0);
        Bench.figure(
                "bytes_held_per_position",
                Scale.bytesHeld(new Workload(Plan.WIDE_ACCOUNTS, true), 5 * MILLION) / (double) MILLION - 5 * perTrade,
                0);
    }

    private static void time() {
        double usual = nsPerTrade(Plan.ACCOUNTS, Workload.SERIES, false, MILLION);
        Bench.figure(
                "ten_times_trades_time_per_trade",
                nsPerTrade(Plan.ACCOUNTS, Workload.SERIES, false, 10 * MILLION) / usual,
                2);
        Bench.figure(
                "ten_times_accounts_time_per_trade",
                nsPerTrade(10 * Plan.ACCOUNTS, Workload.SERIES, false, MILLION) / usual,
                2);
        Bench.figure(
                "ten_times_series_time_per_trade",
                nsPerTrade(Plan.ACCOUNTS, 10 * Workload.SERIES, false, MILLION) / usual,
                2);
        double large = nsPerTrade(200, 5000, false, MILLION);
        Bench.figure("large_account_vs_small", large / nsPerTrade(200, Workload.SERIES, false, MILLION), 2);
        Bench.figure(
                "large_account_vs_small_in_equal_market",
                large / nsPerTrade(Plan.WIDE_ACCOUNTS, Workload.SERIES, false, MILLION),
                2);
        Bench.figure(
                "hot_accounts_time_per_trade", nsPerTrade(Plan.ACCOUNTS, Workload.SERIES, true, MILLION) / usual, 2);
    }

    private static double nsPerTrade(int accounts, int series, boolean someHot, int trades) {
        return Scale.run(new Workload(accounts, series, true, someHot), trades).nsPerTrade();
    }

    /** Each in a process of its own, as a user would run it. Two files of five million trades make one day of ten. */
    private void commandLine() throws IOException, InterruptedException {
        Workload workload = new Workload(Plan.ACCOUNTS, true);
        DataDirectory data = openMarket("run", workload);
        Bench.figure(
                "run_csv_5m_trades_seconds",
                run(data, workload.saveCsv(scratch.resolve("trades1.csv"), 5 * MILLION)),
                1);
        run(data, workload.saveCsv(scratch.resolve("trades2.csv"), 5 * MILLION));
        Bench.figure("snapshot_10m_trades_seconds", Restarts.snapshotSeconds(data, scratch), 2);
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

    /** The wide market, on a day of a million trades. */
    void console() throws IOException, InterruptedException {
        Workload workload = new Workload(Plan.WIDE_ACCOUNTS, true);
        DataDirectory data = openMarket("wide", workload);
        run(data, Files.writeString(scratch.resolve("fund.txt"), "fund-terms currency=THB house=1000000 initial=0"));
        run(data, workload.saveCsv(scratch.resolve("trades1.csv"), MILLION));
        new Credentials(data).createIfNone();
        Process console = novate("console", data, "--http=0");
        try {
            String said = requireNonNull(console.inputReader().readLine());
            new ConsolePages(URI.create(said.substring(said.indexOf("http"))))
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
            Bench.figure(figure, (System.nanoTime() - startNs) / 1e9, 1);
            if (thenIdle) {
                TimeUnit.SECONDS.sleep(IDLE_SECONDS);
                Duration before = server.info().totalCpuDuration().orElseThrow();
                TimeUnit.SECONDS.sleep(IDLE_SECONDS);
                Bench.figure(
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

    private Process novate(String command, DataDirectory data, String last) throws IOException {
        return new ProcessBuilder(
                        script.toString(), command, "--data", data.root().toString(), last)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }
}
