package io.novate.bench;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Runs exchange-core, the peer that Novate is compared with, in a separate process for each of several settings. */
final class PeerBenchmark {
    /**
     * The settings to try: wait strategy, order book, ring size and group size. On two cores, one of the first two is
     * the fastest in the usual market, and the other in the wide market.
     */
    private static final List<String> SETTINGS = List.of(
            "YIELDING direct 262144 16384",
            "YIELDING direct 4096 256",
            "YIELDING direct 65536 4096",
            "YIELDING direct 1048576 65536",
            "YIELDING direct 16384 1024",
            "YIELDING naive 65536 4096",
            "BLOCKING direct 65536 4096",
            "BUSY_SPIN direct 65536 4096");

    private static final int QUICK_SETTINGS = 2;
    private static final int TIMEOUT_MINUTES = 5;

    private PeerBenchmark() {}

    /** Returns the trades per second at the fastest setting. */
    static double bestRate(Path peerBuild, Workload workload, BenchPlan plan, Path scratch)
            throws IOException, InterruptedException {
        Path trades = scratch.resolve("trades.bin");
        workload.save(trades);
        double bestRate = 0;
        for (String settings : SETTINGS.subList(0, plan.thorough() ? SETTINGS.size() : QUICK_SETTINGS)) {
            double rate = run(peerBuild, trades, settings, scratch.resolve("peer.txt"));
            System.err.printf(Locale.ROOT, "  exchange-core, %s: %,.0f trades/s%n", settings, rate);
            bestRate = Math.max(bestRate, rate);
        }
        return bestRate;
    }

    private static double run(Path peerBuild, Path trades, String settings, Path result)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of(
                "--add-exports=jdk.compiler/com.sun.tools.javac.file=ALL-UNNAMED",
                "-cp",
                peerBuild.resolve("peer.jar") + File.pathSeparator + peerBuild.resolve("lib/*"),
                "io.novate.bench.peer.ExchangeCoreRun",
                trades.toString()));
        command.addAll(List.of(settings.split(" ")));
        Process peer = new ProcessBuilder(command)
                .redirectOutput(result.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            if (!peer.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES) || peer.exitValue() != 0) {
                throw new IOException("exchange-core did not finish with " + settings);
            }
        } finally {
            peer.destroyForcibly();
        }
        return BenchPlan.median(Files.readAllLines(result).stream()
                .mapToDouble(Double::parseDouble)
                .toArray());
    }
}
