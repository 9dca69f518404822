package io.novate.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.journal.DataDirectory;
import io.novate.replay.Replay;
import io.novate.replay.ReplayTarget;
import io.novate.replay.reports.Report;
import io.novate.replay.reports.ReportCsv;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Today's build, as it must behave on a directory that a release wrote. */
final class Today {
    private Today() {}

    /** Returns the output of a command that must succeed. */
    static String run(Object... arguments) {
        Run run = Run.novate(arguments);
        assertOnlyExpectedWarnings(run.err().lines().toList());
        assertThat(run.status()).isZero();
        return run.out();
    }

    /** Returns what {@code novate report} prints. Setting up the command line would take longer than the report. */
    static String report(String name, Path data, ReplayTarget when) {
        Report report = Report.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
        List<String> lines = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        ReportCsv csv = new ReportCsv(lines::add, report.columns());
        report.run(new Replay(new DataDirectory(data), warnings::add), when, Report.Filter.ALL, csv::row);
        csv.header();
        assertOnlyExpectedWarnings(warnings);
        return String.join("\n", lines);
    }

    /** The advice to upgrade the rules is the only warning allowed. A snapshot that was skipped would give another. */
    static void assertOnlyExpectedWarnings(List<String> warnings) {
        assertThat(warnings).allMatch(line -> line.contains("upgrade-rules"));
    }
}
