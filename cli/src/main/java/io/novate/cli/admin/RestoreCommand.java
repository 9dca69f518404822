package io.novate.cli.admin;

import io.novate.cli.options.DataOption;
import io.novate.cli.support.CliException;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.journal.DataDirectory;
import io.novate.server.InProcessGateway;
import io.novate.server.PipelineSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Makes a data directory from a backup. */
@Command(name = "restore", header = "Makes a new data directory from a backup, and checks that it recovers.")
public final class RestoreCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--from", required = true, paramLabel = "DIR", description = "The backup. It is not changed.")
    private Path from = Path.of("");

    @Mixin
    private DataOption data = new DataOption();

    public RestoreCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (!new DataDirectory(from).exists()) {
            throw new CliException(
                    ExitStatus.WRONG_USAGE, from + ": NO_DATA: this is not a backup; make one with backup");
        }
        long last = BackupCommand.copy(new DataDirectory(from), data.directory().root(), terminal);
        terminal.begin("Recovering");
        new InProcessGateway(data.directory(), PipelineSettings.DEFAULT, terminal).close();
        terminal.print("Restored " + Terminal.count(last, "command")
                + ". Whatever was acknowledged after the backup must be sent again.");
        return ExitStatus.OK;
    }
}
