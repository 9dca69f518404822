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

    /** For a command that creates it if need be. */
    public DataDirectory directory() {
        return new DataDirectory(root);
    }

    /** For a command that only reads. */
    public Replay replay(Terminal terminal) {
        if (!directory().exists()) {
            throw new CliException(
                    ExitStatus.WRONG_USAGE, root + ": NO_DATA: this is not a data directory; run and serve create one");
        }
        return new Replay(directory(), terminal);
    }
}
