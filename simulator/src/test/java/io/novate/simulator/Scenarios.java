package io.novate.simulator;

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

/** The files in scenarios/, as raw material. They reach states that chance seldom does. */
final class Scenarios {
    /**
     * In an order where the first {@link #COVERING} between them show every command accepted and every reason that any
     * file shows. So a new command or reason is reached as soon as it has a scenario.
     */
    static final List<Script> ALL = new ArrayList<>();

    static final int COVERING;

    /** A file's commands, which may state their time, seed and sender, and the commands and reasons that it shows. */
    record Script(List<TextLine> lines, Set<String> shows) {}

    static {
        List<Script> rest = new ArrayList<>(read(Path.of(System.getProperty("novate.root"), "scenarios")));
        Set<String> wanted = new HashSet<>();
        rest.forEach(script -> wanted.addAll(script.shows));
        while (!wanted.isEmpty()) {
            Script best = Collections.max(
                    rest,
                    Comparator.comparingLong(script ->
                            script.shows.stream().filter(wanted::contains).count()));
            wanted.removeAll(best.shows);
            rest.remove(best);
            ALL.add(best);
        }
        COVERING = ALL.size();
        ALL.addAll(rest);
    }

    private Scenarios() {}

    private static List<Script> read(Path root) {
        try (Stream<Path> files = Files.walk(root)) {
            List<Script> scripts = new ArrayList<>();
            for (Path file : files.filter(any -> any.toString().endsWith(".txt"))
                    .sorted()
                    .toList()) {
                scripts.add(parse(Files.readAllLines(file)));
            }
            return scripts;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Script parse(List<String> text) {
        List<TextLine> lines = new ArrayList<>();
        List<String> shows = new ArrayList<>();
        for (int i = 0; i < text.size(); i++) {
            TextLine command = TextLine.parse(text.get(i));
            if (command != null) {
                command.values()
                        .putIfAbsent("time", Instant.EPOCH.plusNanos(i + 1).toString());
                command.values().putIfAbsent("seed", Integer.toString(i + 1));
                command.values().putIfAbsent("sender", "local");
                lines.add(command);
                shows.add(command.verb());
            } else if (text.get(i).startsWith("#= rejected") || text.get(i).matches("#=.*duplicate=yes.*")) {
                shows.set(
                        shows.size() - 1,
                        TextLine.parse(text.get(i).substring(2)).values().getOrDefault("reason", ""));
            }
        }
        return new Script(lines, Set.copyOf(shows));
    }
}
