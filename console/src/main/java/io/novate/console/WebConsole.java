package io.novate.console;

import static java.util.Objects.requireNonNull;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.HttpStatus;
import io.javalin.util.JavalinException;
import io.novate.codecs.KebabCase;
import io.novate.console.pages.History;
import io.novate.journal.DataDirectory;
import io.novate.replay.Monitor;
import io.novate.replay.Replay;
import io.novate.server.Credentials;
import io.novate.server.Meter;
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

/** The web console, with health and metrics. It changes nothing, and reads from a replica of its own. */
public final class WebConsole implements AutoCloseable {
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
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
    private final Follower follower;
    private final Javalin web;
    private final InetSocketAddress asked;
    private final boolean tls;
    private volatile Health health = Health.RECOVERING;

    private WebConsole(
            DataDirectory directory,
            InetSocketAddress address,
            @Nullable SSLContext context,
            Monitor monitor,
            boolean live) {
        asked = address;
        tls = context != null;
        metrics = new Metrics(directory);
        follower = new Follower(directory, metrics::durable, monitor);
        metrics.gauge("replica_lag_commands", "Durable commands that the console has yet to apply", follower::lag);
        metrics.gauge("ready", "1 if the server takes commands", () -> health == Health.READY ? 1 : 0);
        LoginRoutes logins = new LoginRoutes(new Logins(new Credentials(directory)), tls);
        PageRoutes pages = new PageRoutes(
                logins, follower, new History(directory, monitor), () -> health, live ? metrics.tradeRate : null);
        web = Javalin.create(config -> {
            configure(config, context);
            addOpenRoutes(config.routes);
            logins.addTo(config.routes);
            pages.addTo(config.routes);
        });
    }

    /** For a server that is about to start, and will report to {@link #meter}. Port 0 takes any free port. */
    public static WebConsole live(
            DataDirectory directory, InetSocketAddress address, @Nullable SSLContext tls, Monitor monitor)
            throws IOException {
        return new WebConsole(directory, address, tls, monitor, true).start();
    }

    /** Shows a directory as it now stands, and writes nothing there. It has no server, so its health is halted. */
    public static WebConsole readOnly(
            DataDirectory directory, InetSocketAddress address, @Nullable SSLContext tls, Monitor monitor)
            throws IOException {
        long last = new Replay(directory, monitor).lastSequence();
        WebConsole console = new WebConsole(directory, address, tls, monitor, false);
        console.metrics.onDurable(last);
        console.health(Health.HALTED);
        return console.start();
    }

    private WebConsole start() throws IOException {
        if (!tls && !asked.getAddress().isLoopbackAddress()) {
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
        follower.start();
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
                // There is one certificate, and a monitor may ask for the health by address.
                http.addCustomizer(new SecureRequestCustomizer(false));
            }
            ServerConnector connector = new ServerConnector(
                    server, 1, 1, AbstractConnectionFactory.getFactories(ssl, new HttpConnectionFactory(http)));
            connector.setHost(asked.getAddress().getHostAddress());
            connector.setPort(asked.getPort());
            server.addBean(new NetworkConnectionLimit(MAX_CONNECTIONS, connector));
            return connector;
        });
    }

    private void addOpenRoutes(RoutesConfig routes) {
        routes.before(request -> request.header("Content-Security-Policy", POLICY)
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

    public Meter meter() {
        return metrics;
    }

    public void health(Health now) {
        health = now;
    }

    public URI address() {
        String host = asked.getAddress().getHostAddress();
        return URI.create((tls ? "https://" : "http://") + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + web.port() + "/");
    }

    @Override
    public void close() {
        web.stop();
        follower.close();
    }
}
