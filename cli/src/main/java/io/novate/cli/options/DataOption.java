package io.novate.cli.options;

import io.novate.cli.support.CliException;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.journal.DataDirectory;
import io.novate.replay.Replay;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The data directory that a command works on. */
public final class DataOption {
    @Option(names = "--data", required = true, paramLabel = "DIR", description = "The data directory.")
    private Path root = Path.of("");

    /** The data directory, which may not exist yet. Use this in a command that creates it. */
    public DataDirectory directory() {
        return new DataDirectory(root);
    }

    /** Opens the data directory for reading, and fails with NO_DATA if it does not exist. */
    public Replay replay(Terminal terminal) {
        if (!directory().exists()) {
            throw new CliException(
                    ExitStatus.WRONG_USAGE, root + ": NO_DATA: this is not a data directory; run and serve create one");
        }
        return new Replay(directory(), terminal);
    }
}
