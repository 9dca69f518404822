package io.novate.cli;

import io.novate.journal.Copies;
import io.novate.journal.DataDirectory;
import io.novate.journal.DurableFiles;
import io.novate.replay.Replay;
import io.novate.server.InProcessGateway;
import io.novate.server.PipelineSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Backups, restores and archives. */
final class CopyCommands {
    private CopyCommands() {}

    /** Copies a data directory, which may be in use. */
    @Command(
            name = "backup",
            header = "Copies a data directory, even while its server runs.",
            description = {
                "The copy holds every command that was acknowledged before the backup began, and the credentials.",
                ""
            })
    static final class Backup implements Callable<Integer> {
        private final Terminal terminal;

        @Mixin
        private DataOption data = new DataOption();

        @Option(names = "--to", required = true, paramLabel = "DIR", description = "A new or empty directory.")
        private Path to = Path.of("");

        Backup(Terminal terminal) {
            this.terminal = terminal;
        }

        @Override
        public Integer call() throws IOException {
            terminal.print(
                    "Backed up " + Terminal.count(copy(data.replay(terminal).directory(), to, terminal), "command")
                            + " to " + to + ".");
            return Exit.OK;
        }
    }

    /** Makes a data directory from a backup. */
    @Command(name = "restore", header = "Makes a new data directory from a backup, and checks that it recovers.")
    static final class Restore implements Callable<Integer> {
        private final Terminal terminal;

        @Option(
                names = "--from",
                required = true,
                paramLabel = "DIR",
                description = "The backup, which is left as it is.")
        private Path from = Path.of("");

        @Mixin
        private DataOption data = new DataOption();

        Restore(Terminal terminal) {
            this.terminal = terminal;
        }

        @Override
        public Integer call() throws IOException {
            if (!new DataDirectory(from).exists()) {
                throw new Failure(Exit.WRONG_USAGE, from + ": NO_DATA: this is not a backup; make one with backup");
            }
            long last = copy(new DataDirectory(from), data.directory().root(), terminal);
            terminal.begin("Recovering");
            new InProcessGateway(data.directory(), PipelineSettings.DEFAULT, terminal).close();
            terminal.print("Restored " + Terminal.count(last, "command")
                    + ". Whatever was acknowledged after the backup must be sent again.");
            return Exit.OK;
        }
    }

    /** Moves old journal files away. */
    @Command(
            name = "archive",
            header = "Moves old journal files to another folder, even while the server runs.",
            description = {
                "Only what is behind every snapshot moves. The server starts without the archive; audits and"
                        + " reports on those days read it.",
                ""
            })
    static final class Archive implements Callable<Integer> {
        private final Terminal terminal;

        @Mixin
        private DataOption data = new DataOption();

        @Option(
                names = "--to",
                required = true,
                paramLabel = "DIR",
                description = "The archive: the same folder each time.")
        private Path to = Path.of("");

        Archive(Terminal terminal) {
            this.terminal = terminal;
        }

        @Override
        public Integer call() {
            Replay replay = data.replay(terminal);
            long last = new Copies(replay.directory(), terminal::warn).archiveTo(to, replay.neededFrom());
            terminal.print(
                    last == 0
                            ? "No finished journal file is behind the snapshots yet."
                            : "Commands 1 to " + last + " are in " + to + ".");
            return Exit.OK;
        }
    }

    private static long copy(DataDirectory from, Path to, Terminal terminal) throws IOException {
        if (Files.exists(to)
                && (!Files.isDirectory(to) || !DurableFiles.list(to, ".*").isEmpty())) {
            throw Failure.usage(to + " is not empty; nothing is overwritten, so give a new directory");
        }
        long last = new Copies(from, terminal::warn).backUpTo(new DataDirectory(to));
        new Replay(new DataDirectory(to), terminal).lastSequence();
        return last;
    }
}
