package io.novate.system.compatibility.recording;

import io.novate.console.WebConsole;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Makes a release's fixtures. scripts/record-release runs this with the release's jars as the only product code. */
public final class RecordRelease {
    private RecordRelease() {}

    /** Takes the folder of market scripts, a scratch folder and the output folder. */
    public static void main(String[] arguments) throws Exception {
        Path scratch = Path.of(arguments[1]);
        Path out = Files.createDirectories(Path.of(arguments[2]));
        Cli cli = new ReleaseCli();

        try (Stream<Path> scripts = Files.list(Path.of(arguments[0]))) {
            for (Path script : scripts.sorted().toList()) {
                String name = script.getFileName().toString().replace(".txt", "");
                new MarketRecorder(cli, scratch.resolve(name))
                        .record(MarketScript.read(script), out.resolve(name + ".zip"));
            }
        }
        writeCompressed(out.resolve("seeds.txt.gz"), SeedRecorder.record());
        writeCompressed(out.resolve("java-api.txt.gz"), JavaApiListing.lines());
        Files.write(out.resolve("schema.txt"), SchemaListing.lines());
        Files.write(out.resolve("message-keys.txt"), MessageKeys.listing());
        Files.write(out.resolve("command-line.txt"), CommandLineListing.lines(cli));
        Files.write(out.resolve("report-columns.txt"), ReportListing.lines());
        try (WebConsole console = ConsoleListing.open(scratch.resolve("served/data"))) {
            Files.write(out.resolve("routes.txt"), ConsoleListing.routes(console));
            Files.write(out.resolve("metrics.txt"), ConsoleListing.metrics(console));
        }
    }

    private static void writeCompressed(Path file, List<String> lines) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write((String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8));
        }
    }
}
