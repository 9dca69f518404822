package io.novate.system.compatibility.recording;

import io.novate.codecs.schema.TextLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * The commands from which a release writes one data directory. The README beside the fixtures gives the format.
 *
 * @param stages what happens before the directory is kept
 * @param continuation the commands that are applied to the kept directory
 */
record MarketScript(List<Stage> stages, List<TextLine> continuation) {
    private static final String MARKER = "#> ";

    /** Commands, and the word of the marker that follows them: snapshot, archive or keep. */
    record Stage(List<TextLine> commands, String marker) {}

    /** Gives each command a time and a seed, so that its results are the same whenever it is applied. */
    static MarketScript read(Path file) throws IOException {
        List<Stage> stages = new ArrayList<>();
        List<TextLine> commands = new ArrayList<>();
        Instant time = Instant.parse("2026-01-01T00:00:00Z");
        int lineNumber = 0;
        for (String line : Files.readAllLines(file)) {
            lineNumber++;
            TextLine command = TextLine.parse(line);
            if (command != null) {
                time = timeOf(command, time);
                command.values().put("time", time.toString());
                command.values().put("seed", Integer.toString(lineNumber));
                commands.add(command);
            } else if (line.startsWith(MARKER)) {
                stages.add(new Stage(commands, line.substring(MARKER.length())));
                commands = new ArrayList<>();
            }
        }
        return new MarketScript(stages, commands);
    }

    private static Instant timeOf(TextLine command, Instant previous) {
        if (command.values().containsKey("time")) {
            return Instant.parse(command.get("time"));
        }
        return command.verb().equals("open-day")
                ? Instant.parse(command.get("date") + "T02:00:00Z")
                : previous.plusSeconds(1);
    }

    static Path write(Path file, List<TextLine> commands) throws IOException {
        return Files.write(file, commands.stream().map(TextLine::toString).toList());
    }
}
