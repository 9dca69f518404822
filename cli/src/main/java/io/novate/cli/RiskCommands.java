package io.novate.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Risk parameters, offline. */
@Command(
        name = "risk",
        header = "Makes risk parameters from price histories and SPAN files.",
        synopsisSubcommandLabel = "COMMAND")
final class RiskCommands {
    private RiskCommands() {}

    static CommandLine create(Terminal terminal) {
        return new CommandLine(new RiskCommands()).addSubcommand(new CalibrateCommand(terminal)).addSubcommand(new BacktestCommand(terminal))
                .addSubcommand(new SpanImportCommand(terminal))
                .addSubcommand(new SpanMarginCommand(terminal));
    }
}
