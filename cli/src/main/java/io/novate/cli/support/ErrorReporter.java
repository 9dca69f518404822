package io.novate.cli.support;

import static java.util.Objects.requireNonNull;

import io.novate.journal.DataException;
import io.novate.replay.QueryException;
import io.novate.risk.history.InputFileException;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Turns an exception into one line on standard error and an exit status. */
public final class ErrorReporter {
    private ErrorReporter() {}

    /** Prints the line and returns the exit status. */
    public static int report(Terminal terminal, Throwable cause) {
        if (cause instanceof CliException failure) {
            terminal.warn(String.valueOf(failure.getMessage()));
            return failure.status();
        }
        if (cause instanceof DataException data) {
            terminal.warn(String.valueOf(data.getMessage()));
            return ExitStatus.CANNOT_STORE;
        }
        if (cause instanceof InputFileException problem) {
            terminal.warn(String.valueOf(problem.getMessage()));
            return ExitStatus.WRONG_USAGE;
        }
        if (cause instanceof QueryException query) {
            terminal.warn("novate: " + query.getMessage());
            return ExitStatus.WRONG_USAGE;
        }
        if (cause instanceof UncheckedIOException || cause instanceof IOException) {
            String message = String.valueOf(
                    (cause instanceof UncheckedIOException wrapper ? requireNonNull(wrapper.getCause()) : cause)
                            .getMessage());
            // A broken pipe is not a failure: a program such as head closes the pipe once it has read enough.
            if (Terminal.isBrokenPipe(cause)) {
                return ExitStatus.OK;
            }
            terminal.warn("novate: CANNOT_WRITE: " + message);
            return ExitStatus.CANNOT_STORE;
        }
        if (isOutOfMemory(cause)) {
            terminal.warn("novate: OUT_OF_MEMORY: the market needs more memory, and what is in the journal is safe;"
                    + " try again with more, such as NOVATE_JAVA_OPTS=-Xmx16g");
            return ExitStatus.CANNOT_STORE;
        }
        terminal.warn(
                "novate: INTERNAL_ERROR: " + cause + "; please report it, with NOVATE_TRACE=1 set for the details");
        if (System.getenv("NOVATE_TRACE") != null) {
            cause.printStackTrace(terminal.err());
        }
        return ExitStatus.INTERNAL_ERROR;
    }

    private static boolean isOutOfMemory(@Nullable Throwable cause) {
        return cause != null && (cause instanceof OutOfMemoryError || isOutOfMemory(cause.getCause()));
    }
}
