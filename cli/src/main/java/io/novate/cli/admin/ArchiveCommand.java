package io.novate.cli.admin;

import io.novate.cli.options.DataOption;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.journal.DirectoryCopier;
import io.novate.replay.Replay;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Moves old journal segments to an archive folder. */
@Command(
        name = "archive",
        header = "Moves old journal files to another folder, even while the server runs.",
        description = {
            "Only files older than every snapshot move. The server starts without the archive; audits and"
                    + " reports on those days read it.",
            ""
        })
public final class ArchiveCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private DataOption data = new DataOption();

    @Option(
            names = "--to",
            required = true,
            paramLabel = "DIR",
            description = "The archive: the same folder each time.")
    private Path to = Path.of("");

    public ArchiveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Replay replay = data.replay(terminal);
        long last =
                new DirectoryCopier(replay.directory(), terminal::warn).archiveTo(to, replay.oldestSnapshotSequence());
        terminal.print(
                last == 0
                        ? "No finished journal file is older than the snapshots yet."
                        : "Commands 1 to " + last + " are in " + to + ".");
        return ExitStatus.OK;
    }
}
