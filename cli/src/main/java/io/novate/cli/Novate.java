package io.novate.cli;

import static java.util.Objects.requireNonNull;

import io.novate.journal.DataException;
import io.novate.replay.QueryException;
import io.novate.risk.history.InputFileException;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point. Whatever goes wrong becomes one line on standard error, and an exit status. */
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
            names = Settings.OPTION,
            paramLabel = "FILE",
            scope = CommandLine.ScopeType.INHERIT,
            description = "Takes options from a settings file; by default NOVATE_CONFIG's.")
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
                .addSubcommand(ClusterCommands.create(terminal))
                .addSubcommand(new ConsoleCommand(terminal))
                .addSubcommand(new SendCommand(terminal))
                .addSubcommand(new ReportCommand(terminal))
                .addSubcommand(new PackCommand(terminal))
                .addSubcommand(replay)
                .addSubcommand(RiskCommands.create(terminal))
                .addSubcommand(new CredentialsCommands(terminal))
                .addSubcommand(new CopyCommands.Backup(terminal))
                .addSubcommand(new CopyCommands.Restore(terminal))
                .addSubcommand(new CopyCommands.Archive(terminal))
                .addSubcommand(new CompletionCommand(terminal))
                .addSubcommand(new HelpCommand(terminal))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOut(new PrintWriter(terminal.out()))
                .setErr(terminal.err())
                .setParameterExceptionHandler((wrong, given) -> wrongUsage(terminal, wrong))
                .setExecutionExceptionHandler((cause, command, parsed) -> fail(terminal, cause));
        novate.getCommandSpec().version("Novate " + Novate.class.getPackage().getImplementationVersion());
        if (arguments.length == 0) {
            novate.usage(terminal.err());
            return Exit.WRONG_USAGE;
        }
        try {
            novate.setDefaultValueProvider(Settings.read(novate, arguments));
        } catch (Failure e) {
            return fail(terminal, e);
        }
        int status;
        try {
            status = novate.execute(arguments);
        } catch (OutOfMemoryError e) {
            status = fail(terminal, e);
        }
        try {
            terminal.flush();
            return status;
        } catch (UncheckedIOException e) {
            return status == Exit.OK ? fail(terminal, e) : status;
        }
    }

    private static int wrongUsage(Terminal terminal, CommandLine.ParameterException wrong) {
        String command = wrong.getCommandLine().getCommandSpec().qualifiedName();
        terminal.warn("novate: WRONG_USAGE: " + wrong.getMessage() + "; see " + command + " --help");
        return Exit.WRONG_USAGE;
    }

    private static boolean isOutOfMemory(@Nullable Throwable cause) {
        return cause != null && (cause instanceof OutOfMemoryError || isOutOfMemory(cause.getCause()));
    }

    static int fail(Terminal terminal, Throwable cause) {
        if (cause instanceof Failure failure) {
            terminal.warn(String.valueOf(failure.getMessage()));
            return failure.status();
        }
        if (cause instanceof DataException data) {
            terminal.warn(String.valueOf(data.getMessage()));
            return Exit.CANNOT_STORE;
        }
        if (cause instanceof InputFileException problem) {
            terminal.warn(String.valueOf(problem.getMessage()));
            return Exit.WRONG_USAGE;
        }
        if (cause instanceof QueryException query) {
            terminal.warn("novate: " + query.getMessage());
            return Exit.WRONG_USAGE;
        }
        if (cause instanceof UncheckedIOException || cause instanceof IOException) {
            String message = String.valueOf(
                    (cause instanceof UncheckedIOException wrapper ? requireNonNull(wrapper.getCause()) : cause)
                            .getMessage());
            // A reader such as head that has seen enough is no failure.
            if (Terminal.isBrokenPipe(cause)) {
                return Exit.OK;
            }
            terminal.warn("novate: CANNOT_WRITE: " + message);
            return Exit.CANNOT_STORE;
        }
        if (isOutOfMemory(cause)) {
            terminal.warn("novate: OUT_OF_MEMORY: the market needs more memory, and what is in the journal is safe;"
                    + " try again with more, such as NOVATE_JAVA_OPTS=-Xmx16g");
            return Exit.CANNOT_STORE;
        }
        terminal.warn(
                "novate: INTERNAL_ERROR: " + cause + "; please report it, with NOVATE_TRACE=1 set for the details");
        if (System.getenv("NOVATE_TRACE") != null) {
            cause.printStackTrace(terminal.err());
        }
        return Exit.INTERNAL_ERROR;
    }
}
