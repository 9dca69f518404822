package io.novate.client;

import io.novate.codecs.Credential;
import io.novate.codecs.net.Tls;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Where and as whom to connect.
 *
 * @param addresses one server's, or those of a cluster's nodes, among which the client finds the leader
 * @param session names this program's numbered stream of commands; only one connection at a time can use it
 * @param patience how long to go on trying to reconnect before giving up
 * @param tls null for none, which only a loopback address allows
 */
public record ClientSettings(
        List<InetSocketAddress> addresses,
        Credential credential,
        String session,
        Duration patience,
        @Nullable SSLContext tls) {
    private static final Duration DEFAULT_PATIENCE = Duration.ofSeconds(60);

    /** Throws {@link IllegalArgumentException} unless there is an address, and the session is a valid id. */
    public ClientSettings {
        addresses = List.copyOf(addresses);
        if (addresses.isEmpty()) {
            throw new IllegalArgumentException("there must be an address");
        }
        if (!session.matches("[ -~]{1,32}")) {
            throw new IllegalArgumentException("a session's name is 1 to 32 printable ASCII characters");
        }
    }

    /** Without TLS. */
    public ClientSettings(InetSocketAddress address, Credential credential, String session, Duration patience) {
        this(List.of(address), credential, session, patience, null);
    }

    /** With a minute's patience, and without TLS. */
    public ClientSettings(InetSocketAddress address, Credential credential, String session) {
        this(List.of(address), credential, session);
    }

    /** The same for a cluster. */
    public ClientSettings(List<InetSocketAddress> addresses, Credential credential, String session) {
        this(addresses, credential, session, DEFAULT_PATIENCE, null);
    }

    public ClientSettings withTls(@Nullable SSLContext context) {
        return new ClientSettings(addresses, credential, session, patience, context);
    }

    /** With TLS, trusting only the certificates in a PEM file. */
    public ClientSettings trusting(Path certificates) throws IOException {
        return withTls(Tls.trusting(certificates));
    }
}
