package io.novate.cli.risk;

import io.novate.cli.support.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code risk} commands, which make risk parameters without a server or a data directory. */
@Command(
        name = "risk",
        header = "Makes risk parameters from price histories and SPAN files.",
        synopsisSubcommandLabel = "COMMAND")
public final class RiskCommands {
    private RiskCommands() {}

    public static CommandLine create(Terminal terminal) {
        return new CommandLine(new RiskCommands())
                .addSubcommand(new CalibrateCommand(terminal))
                .addSubcommand(new BacktestCommand(terminal))
                .addSubcommand(new SpanImportCommand(terminal))
                .addSubcommand(new SpanMarginCommand(terminal));
    }
}
