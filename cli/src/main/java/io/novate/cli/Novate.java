package io.novate.cli;

import io.novate.cli.admin.ArchiveCommand;
import io.novate.cli.admin.BackupCommand;
import io.novate.cli.admin.CredentialsCommands;
import io.novate.cli.admin.ReplayCommands;
import io.novate.cli.admin.RestoreCommand;
import io.novate.cli.admin.StatusCommand;
import io.novate.cli.demo.DemoCommand;
import io.novate.cli.ingest.RunCommand;
import io.novate.cli.ingest.SendCommand;
import io.novate.cli.report.PackCommand;
import io.novate.cli.report.ReportCommand;
import io.novate.cli.risk.RiskCommands;
import io.novate.cli.serve.ClusterCommands;
import io.novate.cli.serve.ConsoleCommand;
import io.novate.cli.serve.ServeCommand;
import io.novate.cli.support.CliException;
import io.novate.cli.support.ErrorReporter;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.SettingsFile;
import io.novate.cli.support.Terminal;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point of the {@code novate} command. Any failure becomes one line on standard error and an exit status. */
@Command(
        name = "novate",
        description = "Clears listed futures and options. To see it work, run: novate demo",
        synopsisSubcommandLabel = "COMMAND",
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:all accepted",
            "1:some commands were rejected, and the rest applied",
            "2:wrong usage or a file that cannot be parsed; nothing applied",
            "3:the data directory is damaged, locked or cannot be written"
        })
public final class Novate {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Shows this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Shows the version.")
    boolean version;

    @Option(
            names = SettingsFile.OPTION,
            paramLabel = "FILE",
            scope = CommandLine.ScopeType.INHERIT,
            description = "Reads options from a settings file. The default is the file that NOVATE_CONFIG names.")
    @Nullable
    Path config;

    private Novate() {}

    public static void main(String[] arguments) {
        Terminal terminal = new Terminal(
                new BufferedWriter(
                        new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8)),
                new OutputStreamWriter(System.err, StandardCharsets.UTF_8),
                Boolean.getBoolean("novate.terminal"));
        System.exit(execute(terminal, arguments));
    }

    static int execute(Terminal terminal, String... arguments) {
        CommandLine replay = new CommandLine(new ReplayCommands(terminal));
        CommandLine novate = new CommandLine(new Novate())
                .addSubcommand(new DemoCommand(terminal))
                .addSubcommand(new RunCommand(terminal))
                .addSubcommand(new ServeCommand(terminal))
                .addSubcommand(ClusterCommands.create(terminal, Novate.class.getName()))
                .addSubcommand(new ConsoleCommand(terminal))
                .addSubcommand(new SendCommand(terminal))
                .addSubcommand(new StatusCommand(terminal))
                .addSubcommand(new ReportCommand(terminal))
                .addSubcommand(new PackCommand(terminal))
                .addSubcommand(replay)
                .addSubcommand(RiskCommands.create(terminal))
                .addSubcommand(new CredentialsCommands(terminal))
                .addSubcommand(new BackupCommand(terminal))
                .addSubcommand(new RestoreCommand(terminal))
                .addSubcommand(new ArchiveCommand(terminal))
                .addSubcommand(new CompletionCommand(terminal))
                .addSubcommand(new HelpCommand(terminal))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOut(new PrintWriter(terminal.out()))
                .setErr(terminal.err())
                .setParameterExceptionHandler((error, given) -> wrongUsage(terminal, error))
                .setExecutionExceptionHandler((cause, command, parsed) -> ErrorReporter.report(terminal, cause));
        novate.getCommandSpec().version("Novate " + Novate.class.getPackage().getImplementationVersion());
        if (arguments.length == 0) {
            novate.usage(terminal.err());
            return ExitStatus.WRONG_USAGE;
        }
        try {
            novate.setDefaultValueProvider(SettingsFile.read(novate, arguments));
        } catch (CliException e) {
            return ErrorReporter.report(terminal, e);
        }
        int status;
        try {
            status = novate.execute(arguments);
        } catch (OutOfMemoryError e) {
            status = ErrorReporter.report(terminal, e);
        }
        try {
            terminal.flush();
            return status;
        } catch (UncheckedIOException e) {
            return status == ExitStatus.OK ? ErrorReporter.report(terminal, e) : status;
        }
    }

    private static int wrongUsage(Terminal terminal, CommandLine.ParameterException error) {
        String command = error.getCommandLine().getCommandSpec().qualifiedName();
        terminal.warn("novate: WRONG_USAGE: " + error.getMessage() + "; see " + command + " --help");
        return ExitStatus.WRONG_USAGE;
    }
}
