package io.novate.client;

import io.novate.codecs.Credential;
import io.novate.codecs.net.Tls;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Where and as whom to connect.
 *
 * @param session names this program's numbered stream of commands; only one connection at a time can use it
 * @param patience how long to go on trying to reconnect before giving up
 * @param tls null for none, which only a loopback address allows
 */
public record ClientSettings(InetSocketAddress address, Credential credential, String session, Duration patience, @Nullable SSLContext tls) {
    private static final Duration DEFAULT_PATIENCE = Duration.ofSeconds(60);

    /** Throws {@link IllegalArgumentException} unless the session is a valid id. */
    public ClientSettings {
        if (!session.matches("[ -~]{1,32}")) {
            throw new IllegalArgumentException("a session's name is 1 to 32 printable ASCII characters");
        }
    }

    /** Without TLS. */
    public ClientSettings(InetSocketAddress address, Credential credential, String session, Duration patience) {
        this(address, credential, session, patience, null);
    }

    /** With a minute's patience, and without TLS. */
    public ClientSettings(InetSocketAddress address, Credential credential, String session) {
        this(address, credential, session, DEFAULT_PATIENCE);
    }

    public ClientSettings withTls(@Nullable SSLContext context) {
        return new ClientSettings(address, credential, session, patience, context);
    }

    /** With TLS, trusting only the certificates in a PEM file. */
    public ClientSettings trusting(Path certificates) throws IOException {
        return withTls(Tls.trusting(certificates));
    }
}
