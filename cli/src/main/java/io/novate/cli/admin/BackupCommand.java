package io.novate.cli.admin;

import io.novate.cli.options.DataOption;
import io.novate.cli.support.CliException;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.journal.DataDirectory;
import io.novate.journal.DirectoryCopier;
import io.novate.journal.DurableFiles;
import io.novate.replay.Replay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Copies a data directory, even while a server is using it. */
@Command(
        name = "backup",
        header = "Copies a data directory, even while its server runs.",
        description = {
            "The copy holds every command that was acknowledged before the backup began, and the credentials.",
            ""
        })
public final class BackupCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private DataOption data = new DataOption();

    @Option(names = "--to", required = true, paramLabel = "DIR", description = "A new or empty directory.")
    private Path to = Path.of("");

    public BackupCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        terminal.print("Backed up " + Terminal.count(copy(data.replay(terminal).directory(), to, terminal), "command")
                + " to " + to + ".");
        return ExitStatus.OK;
    }

    /** Copies into an empty directory, checks the copied journal, and returns its last sequence number. */
    static long copy(DataDirectory from, Path to, Terminal terminal) throws IOException {
        if (Files.exists(to)
                && (!Files.isDirectory(to) || !DurableFiles.list(to, ".*").isEmpty())) {
            throw CliException.usage(to + " is not empty; nothing is overwritten, so give a new directory");
        }
        long last = new DirectoryCopier(from, terminal::warn).backUpTo(new DataDirectory(to));
        new Replay(new DataDirectory(to), terminal).lastSequence();
        return last;
    }
}
