package io.novate.cli;

import io.novate.journal.DataDirectory;
import io.novate.replay.Replay;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The data directory that a command works on. */
final class DataOption {
    @Option(names = "--data", required = true, paramLabel = "DIR", description = "The data directory.")
    private Path root = Path.of("");

    /** For a command that creates it if need be. */
    DataDirectory directory() {
        return new DataDirectory(root);
    }

    /** For a command that only reads. */
    Replay replay(Terminal terminal) {
        if (!directory().exists()) {
            throw new Failure(
                    Exit.WRONG_USAGE, root + ": NO_DATA: this is not a data directory; run and serve create one");
        }
        return new Replay(directory(), terminal);
    }
}
