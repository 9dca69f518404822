package io.novate.console;

import static java.util.Objects.requireNonNull;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.HttpStatus;
import io.javalin.util.JavalinException;
import io.novate.codecs.KebabCase;
import io.novate.console.pages.HistoryQueries;
import io.novate.journal.DataDirectory;
import io.novate.replay.ProgressMonitor;
import io.novate.replay.Replay;
import io.novate.server.Credentials;
import io.novate.server.MetricsListener;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/** The web console, with the health and metrics routes. It only reads, from its own replica of the state. */
public final class WebConsole implements AutoCloseable {
    private static final String CONTENT_SECURITY_POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
                    + " connect-src 'self'; form-action 'self'; frame-ancestors 'none'; base-uri 'none'";
    private static final Map<String, String> ASSETS = Map.of(
            "console.css",
            "text/css; charset=utf-8",
            "console.js",
            "text/javascript; charset=utf-8",
            "icon.svg",
            "image/svg+xml");
    private static final int MAX_THREADS = 32;
    private static final int MAX_CONNECTIONS = 512;
    private static final int MAX_FORM_BYTES = 16_384;

    private final Metrics metrics;
    private final ReplicaUpdater replicaUpdater;
    private final Javalin web;
    private final InetSocketAddress bindAddress;
    private final boolean tls;
    private volatile Health health = Health.RECOVERING;

    private WebConsole(
            DataDirectory directory,
            InetSocketAddress address,
            @Nullable SSLContext context,
            ProgressMonitor monitor,
            boolean live) {
        bindAddress = address;
        tls = context != null;
        metrics = new Metrics(directory);
        replicaUpdater = new ReplicaUpdater(directory, metrics::durable, monitor);
        metrics.gauge(
                "replica_lag_commands", "Durable commands that the console has yet to apply", replicaUpdater::lag);
        metrics.gauge("ready", "1 if the server takes commands", () -> health == Health.READY ? 1 : 0);
        LoginRoutes logins = new LoginRoutes(new LoginSessions(new Credentials(directory)), tls);
        PageRoutes pages = new PageRoutes(
                logins,
                replicaUpdater,
                new HistoryQueries(directory, monitor),
                () -> health,
                live ? metrics.tradeRate : null);
        web = Javalin.create(config -> {
            configure(config, context);
            addPublicRoutes(config.routes);
            logins.addTo(config.routes);
            pages.addTo(config.routes);
        });
    }

    /**
     * Starts the console of a server that is about to start and will report to {@link #metricsListener}. Port 0 chooses
     * a free port.
     */
    public static WebConsole live(
            DataDirectory directory, InetSocketAddress address, @Nullable SSLContext tls, ProgressMonitor monitor)
            throws IOException {
        return new WebConsole(directory, address, tls, monitor, true).start();
    }

    /**
     * Starts a console that shows a data directory as it is now, and writes nothing to it. There is no server, so the
     * health is {@link Health#HALTED}.
     */
    public static WebConsole readOnly(
            DataDirectory directory, InetSocketAddress address, @Nullable SSLContext tls, ProgressMonitor monitor)
            throws IOException {
        long last = new Replay(directory, monitor).lastSequence();
        WebConsole console = new WebConsole(directory, address, tls, monitor, false);
        console.metrics.onDurable(last);
        console.health(Health.HALTED);
        return console.start();
    }

    private WebConsole start() throws IOException {
        if (!tls && !bindAddress.getAddress().isLoopbackAddress()) {
            throw new SSLException("any address but loopback needs TLS");
        }
        try {
            web.start();
        } catch (JavalinException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new IOException(cause.getMessage(), e);
        }
        replicaUpdater.start();
        return this;
    }

    private void configure(JavalinConfig config, @Nullable SSLContext context) {
        QueuedThreadPool threads = new QueuedThreadPool(MAX_THREADS, 2);
        threads.setName("novate-console");
        threads.setDaemon(true);
        config.jetty.threadPool = threads;
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.maxRequestSize = MAX_FORM_BYTES;
        config.jetty.addConnector((server, http) -> {
            SslContextFactory.Server ssl = null;
            if (context != null) {
                ssl = new SslContextFactory.Server();
                ssl.setSslContext(context);
                // Skip the SNI host check: there is only one certificate, and a monitor may connect by IP address.
                http.addCustomizer(new SecureRequestCustomizer(false));
            }
            ServerConnector connector = new ServerConnector(
                    server, 1, 1, AbstractConnectionFactory.getFactories(ssl, new HttpConnectionFactory(http)));
            connector.setHost(bindAddress.getAddress().getHostAddress());
            connector.setPort(bindAddress.getPort());
            server.addBean(new NetworkConnectionLimit(MAX_CONNECTIONS, connector));
            return connector;
        });
    }

    private void addPublicRoutes(RoutesConfig routes) {
        routes.before(request -> request.header("Content-Security-Policy", CONTENT_SECURITY_POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Referrer-Policy", "same-origin")
                .header("Cache-Control", "no-store")
                .res()
                .setCharacterEncoding("UTF-8"));
        routes.get("/health", request -> {
            Health now = health;
            request.status(now == Health.READY ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
                    .result(KebabCase.of(now) + "\n");
        });
        routes.get(
                "/metrics",
                request -> metrics.write(request.contentType(PrometheusTextFormatWriter.CONTENT_TYPE)
                        .outputStream()));
        ASSETS.forEach((name, type) -> routes.get(
                "/assets/" + name,
                request -> request.contentType(type)
                        .header("Cache-Control", "max-age=300")
                        .result(requireNonNull(WebConsole.class.getResourceAsStream("/console/" + name)))));
    }

    public MetricsListener metricsListener() {
        return metrics;
    }

    public void health(Health now) {
        health = now;
    }

    public URI address() {
        String host = bindAddress.getAddress().getHostAddress();
        return URI.create((tls ? "https://" : "http://") + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + web.port() + "/");
    }

    @Override
    public void close() {
        web.stop();
        replicaUpdater.close();
    }
}
