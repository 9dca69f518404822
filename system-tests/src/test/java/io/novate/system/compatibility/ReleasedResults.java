package io.novate.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.replay.ReplayTarget;
import io.novate.system.compatibility.recording.MessageKeys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a release printed for a data directory, and the checks that today's build gives the same. */
record ReleasedResults(Path folder, MessageKeys keys) {
    private static final Pattern DAY_AND_STATE = Pattern.compile("date=\\S+ sequence=\\d+ state=\\p{XDigit}+");

    String text(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    /** The last day's digest, which an auditor would have kept. */
    String lastDigest() throws IOException {
        String printed = text("verify.txt").strip();
        return printed.substring(printed.lastIndexOf(' ') + 1);
    }

    /**
     * Checks the digest of the business state at each close. The journal's digest is left out, because a record that
     * today's build writes need not have the release's bytes.
     */
    void assertSameStates(Path data) throws IOException {
        assertThat(states(data)).containsExactlyElementsOf(states(folder));
    }

    private static List<String> states(Path parent) throws IOException {
        StringBuilder all = new StringBuilder();
        for (Path file : Release.list(parent.resolve("digests"), ".txt")) {
            all.append(Files.readString(file));
        }
        List<String> states =
                DAY_AND_STATE.matcher(all).results().map(MatchResult::group).toList();
        assertThat(states).isNotEmpty();
        return states;
    }

    /** Checks each command with its stamp, its sequence number and its outcome. */
    void assertSameCommands(Path data) throws IOException {
        assertThat(keys.retainInDump(Today.run("replay", "dump", "--data", data)))
                .isNotEmpty()
                .containsExactlyElementsOf(keys.retainInDump(text("dump.txt")));
    }

    /** Checks the events of the commands that follow one. Today's build starts from a snapshot there, if it has one. */
    void assertSameEventsAfter(long sequence, Path data) throws IOException {
        String events = Today.run("replay", "dump", "--events", "--data", data, "--from", sequence + 1);
        assertThat(keys.retainInDump(events))
                .containsExactlyElementsOf(text("events.txt")
                        .lines()
                        .filter(line -> Long.parseLong(line.substring(line.lastIndexOf(' ') + 1)) > sequence)
                        .toList());
    }

    void assertSameReportsAtEachClose(Path data) throws IOException {
        assertSameReports(data, "all", new ReplayTarget.EveryClose());
    }

    void assertSameReportsNow(Path data) throws IOException {
        assertSameReports(data, "now", new ReplayTarget.Now());
    }

    private void assertSameReports(Path data, String subfolder, ReplayTarget when) throws IOException {
        for (Path file : Release.list(folder.resolve(subfolder), ".csv")) {
            String report = file.getFileName().toString().replace(".csv", "");
            assertSameCells(subfolder + "/" + report, Files.readString(file), Today.report(report, data, when));
        }
    }

    /** Today's CSV may have more columns on the right, and more rows at the end of each day. */
    static void assertSameCells(String report, String released, String today) {
        Map<String, List<String>> todaysRows = rowsByDate(today);
        rowsByDate(released).forEach((date, expected) -> {
            List<String> actual = todaysRows.getOrDefault(date, List.of());
            assertThat(actual).as("%s, rows of %s", report, date).hasSizeGreaterThanOrEqualTo(expected.size());
            for (int row = 0; row < expected.size(); row++) {
                assertThat(actual.get(row) + ",").as(report).startsWith(expected.get(row) + ",");
            }
        });
    }

    /** Every report's first column is the date. The header is grouped under the word "date". */
    private static Map<String, List<String>> rowsByDate(String csv) {
        return csv.lines().collect(Collectors.groupingBy(row -> row.substring(0, row.indexOf(','))));
    }
}
