package io.novate.cli.files;

import io.novate.codecs.schema.BadInputException;
import io.novate.replay.ProgressMonitor;
import io.novate.risk.history.InputFileException;
import java.nio.file.Path;

/** Counts the problems that are found in input files, and prints a line for each, up to a limit. */
public final class ProblemReporter {
    private static final int MAX_SHOWN = 100;

    private final ProgressMonitor monitor;
    private long count;

    public ProblemReporter(ProgressMonitor monitor) {
        this.monitor = monitor;
    }

    void add(Path file, long line, BadInputException problem) {
        add(file + ":" + line, problem.problem().name(), String.valueOf(problem.getMessage()));
    }

    public void add(InputFileException problem) {
        add(String.valueOf(problem.getMessage()));
    }

    void add(String place, String reason, String detail) {
        add(place + ": " + reason + ": " + detail);
    }

    /** Reports a line that already has its file, line number and reason. */
    public void add(String line) {
        if (++count <= MAX_SHOWN) {
            monitor.warn(line);
        }
    }

    public long count() {
        return count;
    }
}
