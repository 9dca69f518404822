package io.novate.cli.serve;

import io.novate.cli.support.Addresses;
import io.novate.cli.support.CliException;
import io.novate.cli.support.ErrorReporter;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.console.Health;
import io.novate.console.WebConsole;
import io.novate.replay.ProgressMonitor;
import io.novate.server.AccessSettings;
import io.novate.server.PipelineSettings;
import io.novate.server.Server;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a server with its console and FIX gateway, from their start until a signal or a failure stops them. */
public final class ServerLifecycle {
    /** How long the console stays up after the server fails, so that a health check can see the halted state. */
    private static final long HALTED_LINGER_NS = TimeUnit.SECONDS.toNanos(15);

    private static final String LOG_LEVEL = "org.slf4j.simpleLogger.log.io.novate";

    final ProgressMonitor monitor;
    final AccessSettings access;

    private final List<AutoCloseable> services = new ArrayList<>();
    private final ServerOptions options;
    private final Terminal terminal;
    private PipelineSettings settings;
    private @Nullable WebConsole console;

    /** Starts a service that listens at an address. */
    public interface Opener<T> {
        T open(InetSocketAddress at) throws IOException;
    }

    ServerLifecycle(ServerOptions options, Terminal terminal) {
        this.options = options;
        this.terminal = terminal;
        settings = options.settings();
        access = options.access();
        monitor = loggingMonitor(terminal);
    }

    /**
     * Returns a monitor for a long-running process. It sends warnings to the log, and turns on the logging of logons
     * and disconnections.
     */
    static ProgressMonitor loggingMonitor(Terminal terminal) {
        System.getProperties().putIfAbsent(LOG_LEVEL, "info");
        Logger log = LoggerFactory.getLogger(ServerLifecycle.class);
        return new ProgressMonitor() {
            @Override
            public void warn(String line) {
                log.warn("{}", line);
            }

            @Override
            public void progress(long done, long total) {
                terminal.progress(done, total);
            }
        };
    }

    PipelineSettings settings() {
        return settings;
    }

    /** Starts the console and then the server, so that the console can report that recovery is in progress. */
    Server start(Opener<Server> server) {
        InetSocketAddress at = options.address.address();
        if (options.httpPort != null) {
            console = open(
                    Addresses.withPort(at, options.httpPort, "--http"),
                    port -> WebConsole.live(options.data.directory(), port, access.tls(), monitor));
            settings = settings.with(console.metricsListener());
            terminal.say("The console is on " + console.address());
        }
        terminal.begin("Recovering");
        return open(at, server);
    }

    /** Opens a service. If that fails, every service that was opened before it is closed. */
    <T extends AutoCloseable> T open(InetSocketAddress at, Opener<T> opener) {
        try {
            T service = listen(at, opener);
            services.add(0, service);
            return service;
        } catch (RuntimeException e) {
            CloseHelper.quietCloseAll(services);
            throw e;
        }
    }

    public static <T> T listen(InetSocketAddress at, Opener<T> opener) {
        try {
            return opener.open(at);
        } catch (IOException e) {
            throw CliException.cannotListen(at, e);
        }
    }

    int await(Server server) {
        Thread onSignal = new Thread(() -> Runtime.getRuntime().halt(stop(server)), "novate-stop");
        Runtime.getRuntime().addShutdownHook(onSignal);
        report(Health.READY);
        terminal.say("Listening on " + Addresses.text(server.address()));
        try {
            server.await();
            return ExitStatus.OK;
        } catch (RuntimeException failure) {
            report(Health.HALTED);
            Runtime.getRuntime().removeShutdownHook(onSignal);
            int status = ErrorReporter.report(terminal, failure);
            for (long end = System.nanoTime() + HALTED_LINGER_NS; console != null && end - System.nanoTime() > 0; ) {
                LockSupport.parkNanos(end - System.nanoTime());
            }
            return status;
        }
    }

    private void report(Health health) {
        if (console != null) {
            console.health(health);
        }
    }

    private int stop(Server server) {
        try {
            report(Health.HALTED);
            CloseHelper.quietCloseAll(services.subList(0, services.indexOf(server)));
            server.close();
            terminal.say("Stopped.");
            return ExitStatus.OK;
        } catch (RuntimeException failure) {
            return ErrorReporter.report(terminal, failure);
        }
    }
}
