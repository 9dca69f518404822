package io.novate.simulator.generate;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.schema.TextLine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The files in scenarios/, as starting points for generated runs. They reach states that random commands seldom do. */
final class ScenarioLibrary {
    /**
     * Every scenario. The first {@link #COVERING_COUNT} together cover every accepted command and rejection reason that
     * any scenario covers, so a new command or reason is reached as soon as it has a scenario.
     */
    static final List<Scenario> ALL = new ArrayList<>();

    static final int COVERING_COUNT;

    /**
     * One scenario file.
     *
     * @param lines its commands, each with a time, seed and sender
     * @param covers the verbs that it expects to be accepted, and the rejection reasons that it expects
     */
    record Scenario(RulesVersion rules, List<TextLine> lines, Set<String> covers) {}

    static {
        List<Scenario> rest = new ArrayList<>(read(Path.of(System.getProperty("novate.root"), "scenarios")));
        Set<String> uncovered = new HashSet<>();
        rest.forEach(scenario -> uncovered.addAll(scenario.covers));
        while (!uncovered.isEmpty()) {
            Scenario best = Collections.max(
                    rest,
                    Comparator.comparingLong(scenario ->
                            scenario.covers.stream().filter(uncovered::contains).count()));
            uncovered.removeAll(best.covers);
            rest.remove(best);
            ALL.add(best);
        }
        COVERING_COUNT = ALL.size();
        ALL.addAll(rest);
    }

    private ScenarioLibrary() {}

    private static List<Scenario> read(Path root) {
        try (Stream<Path> files = Files.walk(root)) {
            List<Scenario> scenarios = new ArrayList<>();
            for (Path file : files.filter(any -> any.toString().endsWith(".txt"))
                    .sorted()
                    .toList()) {
                scenarios.add(parse(Files.readAllLines(file)));
            }
            return scenarios;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Scenario parse(List<String> text) {
        List<TextLine> lines = new ArrayList<>();
        List<String> covers = new ArrayList<>();
        for (int i = 0; i < text.size(); i++) {
            TextLine command = TextLine.parse(text.get(i));
            if (command != null) {
                command.values()
                        .putIfAbsent("time", Instant.EPOCH.plusNanos(i + 1).toString());
                command.values().putIfAbsent("seed", Integer.toString(i + 1));
                command.values().putIfAbsent("sender", "local");
                lines.add(command);
                covers.add(command.verb());
            } else if (text.get(i).startsWith("#= rejected") || text.get(i).matches("#=.*duplicate=yes.*")) {
                covers.set(
                        covers.size() - 1,
                        TextLine.parse(text.get(i).substring(2)).values().getOrDefault("reason", ""));
            }
        }
        String rules = lines.get(0).values().remove("rules");
        return new Scenario(
                rules == null ? RulesVersion.NEWEST : RulesVersion.of(Long.parseLong(rules)),
                lines,
                Set.copyOf(covers));
    }
}
