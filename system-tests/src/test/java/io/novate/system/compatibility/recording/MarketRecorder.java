package io.novate.system.compatibility.recording;

import io.novate.replay.reports.Report;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.agrona.IoUtil;
import quickfix.ConfigError;

/** Has a release write one market, and zips its directories with the results that the release gives for them. */
final class MarketRecorder {
    private final Cli cli;
    private final Path market;
    private final Path data;

    /** The market's folder must be new, and have a neutral path, because an archive's path is stored. */
    MarketRecorder(Cli cli, Path market) throws IOException {
        this.cli = cli;
        this.market = Files.createDirectory(market);
        this.data = market.resolve("data");
    }

    void record(MarketScript script, Path zipFile) throws IOException, InterruptedException, ConfigError {
        switch (market.getFileName().toString()) {
            case "served" -> ServedRecorder.record(cli, script, market);
            case "cluster" -> ClusterRecorder.record(cli, script, market);
            default -> runWithoutServer(script);
        }
        Path continuation = MarketScript.write(market.resolve("continuation.txt"), script.continuation());
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(zipFile))) {
            zip.setLevel(Deflater.BEST_COMPRESSION);
            addFiles(zip);
            addResults(zip, "kept/");
            // A cluster's node runs alone only once its replicated log is gone.
            IoUtil.delete(data.resolve("cluster").toFile(), false);
            cli.run("run", "--data", data, continuation);
            addResults(zip, "continued/");
        }
    }

    /** Each run ends with a snapshot, and each start begins a new journal segment. */
    private void runWithoutServer(MarketScript script) throws IOException {
        for (MarketScript.Stage stage : script.stages()) {
            if (!stage.commands().isEmpty()) {
                cli.run(
                        "run",
                        "--data",
                        data,
                        MarketScript.write(market.resolveSibling("stage.txt"), stage.commands()));
            }
            if (stage.marker().equals("archive")) {
                cli.run("archive", "--data", data, "--to", market.resolve("archive"));
            }
        }
    }

    private void addFiles(ZipOutputStream zip) throws IOException {
        try (Stream<Path> files = Files.walk(market)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                String name = market.relativize(file).toString();
                // Aeron's mark files describe the process that ran, and a node deletes them when it starts.
                if (!name.contains("/cluster/marks/")) {
                    zip.putNextEntry(new ZipEntry(name));
                    Files.copy(file, zip);
                }
            }
        }
    }

    private void addResults(ZipOutputStream zip, String folder) throws IOException {
        add(zip, folder + "verify.txt", cli.run("replay", "verify", "--data", data));
        add(zip, folder + "dump.txt", cli.run("replay", "dump", "--data", data));
        add(zip, folder + "events.txt", cli.run("replay", "dump", "--events", "--data", data));
        for (Report report : Report.values()) {
            String name = ReportListing.name(report);
            add(zip, folder + "all/" + name + ".csv", cli.run("report", name, "--data", data, "--date=all"));
            add(zip, folder + "now/" + name + ".csv", cli.run("report", name, "--data", data, "--as-of=now"));
        }
        try (Stream<Path> digests = Files.list(data.resolve("digests"))) {
            for (Path digest : digests.sorted().toList()) {
                add(zip, folder + "digests/" + digest.getFileName(), Files.readString(digest));
            }
        }
    }

    private static void add(ZipOutputStream zip, String name, String text) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(text.getBytes(StandardCharsets.UTF_8));
    }
}
