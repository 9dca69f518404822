package io.novate.cli;

import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Prints a shell completion script, generated from the commands and their options. */
@Command(
        name = "completion",
        header = "Prints a completion script for bash and zsh.",
        description = {"Example: source <(novate completion)", ""})
final class CompletionCommand implements Callable<Integer> {
    private final Terminal terminal;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();

    CompletionCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        terminal.print(AutoComplete.bash("novate", spec.root().commandLine()));
        return ExitStatus.OK;
    }
}
