package io.novate.client;

import io.novate.codecs.Credential;
import java.net.InetSocketAddress;
import java.time.Duration;

/**
 * Where and as whom to connect.
 *
 * @param session names this program's numbered stream of commands; only one connection at a time can use it
 * @param patience how long to go on trying to reconnect before giving up
 */
public record ClientSettings(InetSocketAddress address, Credential credential, String session, Duration patience) {
    private static final Duration DEFAULT_PATIENCE = Duration.ofSeconds(60);

    /** Throws {@link IllegalArgumentException} unless the session is a valid id. */
    public ClientSettings {
        if (!session.matches("[ -~]{1,32}")) {
            throw new IllegalArgumentException("a session's name is 1 to 32 printable ASCII characters");
        }
    }

    /** With a minute's patience. */
    public ClientSettings(InetSocketAddress address, Credential credential, String session) {
        this(address, credential, session, DEFAULT_PATIENCE);
    }
}
