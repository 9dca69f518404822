package io.novate.cli.ingest;

import io.novate.cli.options.DataOption;
import io.novate.cli.support.Terminal;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Applies files without a server. */
@Command(
        name = "run",
        header = "Applies files of commands, in order, without a server.",
        description = {
            "The data directory is created if need be. If any file cannot be parsed, nothing is applied. A file is"
                    + " known by its content: after a crash it resumes, and once finished it is not applied again.",
            "",
            "Example: novate run --data market examples/first-days.txt",
            ""
        })
public final class RunCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private DataOption data = new DataOption();

    @Mixin
    private FileOptions files = new FileOptions();

    @Option(names = "--check", description = "Tries the files on a copy of the state, and changes nothing.")
    private boolean check;

    public RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (check) {
            int status = files.applyTo(() -> new DryRunDestination(data.directory(), terminal), true, terminal);
            terminal.say("This was only a check: nothing was changed.");
            return status;
        }
        return files.applyTo(() -> new LocalDestination(data.directory(), terminal), true, terminal);
    }
}
