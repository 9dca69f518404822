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
 * The settings with which a {@link NovateClient} connects and logs on. They are immutable.
 *
 * <pre>{@code
 * ClientSettings settings = new ClientSettings(address, Credential.read(keyFile), "gateway-1")
 *         .trusting(Path.of("server.pem"));
 * }</pre>
 *
 * @param addresses the address of one server, or those of a cluster's nodes, among which the client finds the leader
 * @param credential the user's identity and secret, which {@link Credential#read} loads from a key file
 * @param session a name for this program's numbered stream of commands, of 1 to 32 printable ASCII characters. Only one
 *     connection at a time can use a session, so give each program its own.
 * @param patience the reconnect timeout: how long the client tries to reconnect before it gives up
 * @param tls the TLS context, or null for plain TCP, which is allowed only to a loopback address
 */
public record ClientSettings(
        List<InetSocketAddress> addresses,
        Credential credential,
        String session,
        Duration patience,
        @Nullable SSLContext tls) {
    private static final Duration DEFAULT_PATIENCE = Duration.ofSeconds(60);

    /**
     * Creates settings with every value given.
     *
     * @throws IllegalArgumentException if there is no address, or the session's name is not valid
     */
    public ClientSettings {
        addresses = List.copyOf(addresses);
        if (addresses.isEmpty()) {
            throw new IllegalArgumentException("there must be an address");
        }
        if (!session.matches("[ -~]{1,32}")) {
            throw new IllegalArgumentException("a session's name is 1 to 32 printable ASCII characters");
        }
    }

    /** Creates settings for one server, with the given reconnect timeout and without TLS. */
    public ClientSettings(InetSocketAddress address, Credential credential, String session, Duration patience) {
        this(List.of(address), credential, session, patience, null);
    }

    /** Creates settings for one server, with a reconnect timeout of one minute and without TLS. */
    public ClientSettings(InetSocketAddress address, Credential credential, String session) {
        this(List.of(address), credential, session);
    }

    /** Creates settings for a cluster's nodes, with a reconnect timeout of one minute and without TLS. */
    public ClientSettings(List<InetSocketAddress> addresses, Credential credential, String session) {
        this(addresses, credential, session, DEFAULT_PATIENCE, null);
    }

    /** Returns a copy of these settings that uses the given TLS context, or plain TCP if it is null. */
    public ClientSettings withTls(@Nullable SSLContext context) {
        return new ClientSettings(addresses, credential, session, patience, context);
    }

    /**
     * Returns a copy of these settings that uses TLS, and trusts only the certificates in a PEM file.
     *
     * @throws IOException if the certificates cannot be read
     */
    public ClientSettings trusting(Path certificates) throws IOException {
        return withTls(Tls.trusting(certificates));
    }
}
