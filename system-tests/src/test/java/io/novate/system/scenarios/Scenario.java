package io.novate.system.scenarios;

import io.novate.cli.files.CommandFile;
import io.novate.cli.files.FileParser;
import io.novate.cli.files.ProblemReporter;
import io.novate.codecs.Frames;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.schema.TextLine;
import io.novate.replay.ProgressMonitor;
import io.novate.server.InProcessGateway;
import io.novate.testing.Checkout;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A file of commands with its expectations. scenarios/README.md gives the format. */
public record Scenario(Path file, RulesVersion rules, List<Step> steps) {
    /** A command, and the expectations that follow it. */
    public record Step(long line, byte[] frame, InProcessGateway.Origin origin, List<Expectation> expectations) {}

    /** An answer, event or report row that must be there, or must not. Keys that are left out may have any value. */
    public record Expectation(long line, boolean present, TextLine pattern) {
        boolean matches(TextLine actual) {
            return pattern.verb().equals(actual.verb())
                    && pattern.values().entrySet().stream()
                            .allMatch(key -> same(
                                    key.getKey(),
                                    key.getValue(),
                                    actual.values().getOrDefault(key.getKey(), "")));
        }

        private static boolean same(String key, String expected, String actual) {
            String number = "-?\\d+(\\.\\d+)?";
            if (expected.matches(number) && actual.matches(number)) {
                return new BigDecimal(expected).compareTo(new BigDecimal(actual)) == 0;
            }
            return key.equals("detail") ? actual.contains(expected) : expected.equals(actual);
        }
    }

    public static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.walk(Checkout.ROOT.resolve("scenarios"))) {
            return Stream.concat(files, Stream.of(Checkout.ROOT.resolve("examples/gold-delivery.txt")))
                    .filter(file -> file.toString().endsWith(".txt"))
                    .sorted()
                    .toList();
        }
    }

    /** Every scenario under each rules version that it is for. */
    public static List<Scenario> all() throws IOException {
        List<Scenario> all = new ArrayList<>();
        for (Path file : files()) {
            all.addAll(underEachVersion(file));
        }
        return all;
    }

    /** A scenario under the newest rules version that it is for. */
    public static Scenario read(Path file) throws IOException {
        List<Scenario> versions = underEachVersion(file);
        return versions.get(versions.size() - 1);
    }

    @Override
    public String toString() {
        return Checkout.ROOT.relativize(file) + " at rules version " + rules.number();
    }

    /** A file that states no version is for all. A command with no seed or time takes its line number as both. */
    private static List<Scenario> underEachVersion(Path file) throws IOException {
        ProgressMonitor strict = problem -> {
            throw new AssertionError(problem);
        };
        List<String> lines = Files.readAllLines(file);
        List<Step> steps = new ArrayList<>();
        try (CommandFile commands = new FileParser(true, new ProblemReporter(strict), strict).parse(file, null)) {
            commands.forEach((line, frame, origin) -> steps.add(new Step(
                    line,
                    Arrays.copyOf(frame.byteArray(), Frames.length(frame, 0)),
                    new InProcessGateway.Origin(
                            origin.sender(),
                            Objects.requireNonNullElse(origin.timeNs(), line),
                            Objects.requireNonNullElse(origin.seed(), line)),
                    expectationsAfter(lines, (int) line))));
            return Stream.of(RulesVersion.values())
                    .filter(rules -> commands.rules() == null || rules == commands.rules())
                    .map(rules -> new Scenario(file, rules, steps))
                    .toList();
        }
    }

    private static List<Expectation> expectationsAfter(List<String> lines, int commandLine) {
        List<Expectation> expectations = new ArrayList<>();
        for (int i = commandLine; i < lines.size() && TextLine.parse(lines.get(i)) == null; i++) {
            String line = lines.get(i);
            if (line.startsWith("#=") || line.startsWith("#!")) {
                expectations.add(new Expectation(i + 1, line.startsWith("#="), TextLine.parse(line.substring(2))));
            }
        }
        return expectations;
    }
}
