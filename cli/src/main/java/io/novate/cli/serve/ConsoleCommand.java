package io.novate.cli.serve;

import io.novate.cli.options.DataOption;
import io.novate.cli.support.Addresses;
import io.novate.cli.support.CliException;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.console.WebConsole;
import io.novate.journal.DataDirectory;
import io.novate.replay.ProgressMonitor;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.util.concurrent.Callable;
import javax.net.ssl.SSLContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Opens a data directory in the web console, read-only and without a server. */
@Command(
        name = "console",
        header = "Opens a data directory in the web console, read-only.",
        description = {"It shows the journal as it stands at the start. For a live console, use serve --http PORT.", ""
        })
public final class ConsoleCommand implements Callable<Integer> {
    public static final int DEFAULT_PORT = 7480;

    private final Terminal terminal;

    @Mixin
    private DataOption data = new DataOption();

    @Option(names = "--host", paramLabel = "HOST", description = "The console's address. ${DEFAULT-VALUE} by default.")
    private String host = "127.0.0.1";

    @Option(names = "--http", paramLabel = "PORT", description = "The console's port. ${DEFAULT-VALUE} by default.")
    private int port = DEFAULT_PORT;

    @Mixin
    private TlsOptions tls = new TlsOptions();

    public ConsoleCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        DataDirectory directory = data.replay(terminal).directory();
        if (Files.notExists(directory.credentials())) {
            throw CliException.usage("nobody could log in; make a user first, with novate credentials add --data "
                    + directory.root() + " --user NAME --role operator");
        }
        InetSocketAddress address = Addresses.withPort(Addresses.resolve(host, 0), port, "--http");
        SSLContext context = tls.context(address);
        ProgressMonitor monitor = ServerLifecycle.loggingMonitor(terminal);
        try (WebConsole console =
                ServerLifecycle.listen(address, at -> WebConsole.readOnly(directory, at, context, monitor))) {
            Runtime.getRuntime()
                    .addShutdownHook(new Thread(() -> Runtime.getRuntime().halt(ExitStatus.OK)));
            terminal.say("The console is on " + console.address() + "\nLog in with a file from "
                    + directory.credentials() + ". Ctrl-C stops it.");
            Thread.currentThread().join();
        }
        return ExitStatus.OK;
    }
}
