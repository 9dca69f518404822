package io.novate.cli;

import io.novate.codecs.net.Tls;
import io.novate.fix.FixDoor;
import io.novate.journal.JournalWriter;
import io.novate.server.Access;
import io.novate.server.PipelineSettings;
import io.novate.server.Server;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.agrona.CloseHelper;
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
                    + " Port 0 takes any free port. Ctrl-C or SIGTERM stops it in good order.",
            ""
        })
final class ServeCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private DataOption data = new DataOption();

    @Mixin
    private AddressOptions address = new AddressOptions();

    @Option(
            names = "--snapshot-every",
            paramLabel = "COMMANDS",
            description = "Takes snapshots during the day too. Clearing pauses while one is written.")
    private long snapshotEvery;

    @Option(
            names = "--spin",
            description = "Keeps three threads busy, for lower latency where there are cores to spare.")
    private boolean spin;

    @Option(names = "--tls-cert", paramLabel = "FILE", description = "The server's certificate chain, in PEM. Any address but loopback needs it.")
private @Nullable Path certificates;

@Option(names = "--tls-key", paramLabel = "FILE", description = "Its private key, in PEM.")
private @Nullable Path key;

@Option(names = "--max-connections", paramLabel = "N", description = "For all members together. ${DEFAULT-VALUE} by default.")
private int maxConnections = Access.DEFAULT.maxConnections();

@Option(names = "--member-rate", paramLabel = "N", description = "Messages a second taken from each member. ${DEFAULT-VALUE} by default.")
private int memberRate = Access.DEFAULT.memberRate();

@Option(names = "--fix", paramLabel = "PORT", description = "Also takes FIX 4.4 on this port, at the same host and under the same TLS.")
private @Nullable Integer fixPort;

/** The doors besides the server's own, which are closed before it. */
private final List<AutoCloseable> doors = new CopyOnWriteArrayList<>();

ServeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (snapshotEvery < 0) {
            throw Failure.usage("--snapshot-every must not be negative");
        }
        terminal.begin("Recovering");
        Access access = access(address.address());
Server server = start(address.address(), access);
        Thread onSignal = new Thread(() -> Runtime.getRuntime().halt(stop(server)), "novate-stop");
        Runtime.getRuntime().addShutdownHook(onSignal);
        if (server.madeCredentials()) {
            terminal.print("Made credentials for operator and exchange in "
                    + data.directory().credentials());
        }
        
        terminal.say("Listening on " + AddressOptions.text(server.address()));
        try {
            server.await();
        } catch (RuntimeException failure) {
            Runtime.getRuntime().removeShutdownHook(onSignal);
            throw failure;
        }
        return Exit.OK;
    }

    private Access access(InetSocketAddress at) {
if (maxConnections < 1 || memberRate < 1) {
throw Failure.usage("--max-connections and --member-rate must be 1 or more");
}
if (certificates == null && key == null && at.getAddress().isLoopbackAddress()) {
return new Access(null, maxConnections, memberRate);
}
if (certificates == null || key == null) {
throw Failure.usage("TLS takes both --tls-cert and --tls-key, and any address but loopback needs it");
}
try {
return new Access(Tls.serving(certificates, key), maxConnections, memberRate);
} catch (IOException e) {
throw Failure.badTls(e);
}
}

private Server start(InetSocketAddress at, Access access) {
PipelineSettings settings = new PipelineSettings(snapshotEvery, spin, JournalWriter.DEFAULT_SEGMENT_BYTES);
InetSocketAddress opening = at;
Server server = null;
try {
server = Server.start(data.directory(), at, settings, access, terminal);
if (fixPort != null) {
opening = AddressOptions.withPort(at, fixPort, "--fix");
FixDoor fix = FixDoor.open(data.directory(), server, opening, access.tls(), terminal);
doors.add(fix);
terminal.print("FIX is on " + AddressOptions.text(fix.address()));
}
return server;
} catch (IOException | Failure e) {
CloseHelper.quietCloseAll(doors);
CloseHelper.quietClose(server);
throw e instanceof Failure failure ? failure : new Failure(Exit.WRONG_USAGE, AddressOptions.text(opening) + ": CANNOT_LISTEN: " + e.getMessage() + "; choose another host or port");
}
}

    private int stop(Server server) {
        try {
CloseHelper.quietCloseAll(doors);
server.close();
            terminal.say("Stopped.");
            return Exit.OK;
        } catch (RuntimeException failure) {
            return Novate.fail(terminal, failure);
        }
    }
}
