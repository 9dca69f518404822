package io.novate.cli.serve;

import io.novate.cli.support.Addresses;
import io.novate.cli.support.Terminal;
import io.novate.fix.FixGateway;
import io.novate.journal.DataDirectory;
import io.novate.server.Server;
import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs the server until it is told to stop. */
@Command(
        name = "serve",
        header = "Runs the server.",
        description = {
            "The first start creates the data directory, with random credentials for an operator and an exchange."
                    + " Port 0 takes any free port. Ctrl-C or SIGTERM shuts it down cleanly.",
            ""
        })
public final class ServeCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private ServerOptions options = new ServerOptions();

    @Option(
            names = "--fix",
            paramLabel = "PORT",
            description = "Also takes FIX 4.4 on this port, at the same host and under the same TLS.")
    private @Nullable Integer fixPort;

    public ServeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        DataDirectory directory = options.data.directory();
        InetSocketAddress fixAt =
                fixPort == null ? null : Addresses.withPort(options.address.address(), fixPort, "--fix");
        ServerLifecycle lifecycle = new ServerLifecycle(options, terminal);
        Server server = lifecycle.start(
                at -> Server.start(directory, at, lifecycle.settings(), lifecycle.access, lifecycle.monitor));
        if (fixAt != null) {
            FixGateway fix = lifecycle.open(
                    fixAt, at -> FixGateway.open(directory, server, at, lifecycle.access.tls(), lifecycle.monitor));
            terminal.print("FIX is on " + Addresses.text(fix.address()));
        }
        if (server.madeCredentials()) {
            terminal.print("Made credentials for operator and exchange in " + directory.credentials());
        }
        return lifecycle.await(server);
    }
}
