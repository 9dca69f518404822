package io.novate.server;

import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * The server's TLS setting, and its limits on members' connections and message rates.
 *
 * @param tls null for no TLS, which is allowed only on a loopback address
 * @param maxConnections the limit for all members together. It does not apply to exchanges or operators.
 * @param memberRate the most messages per second that are read from each member, over all its connections
 */
public record AccessSettings(@Nullable SSLContext tls, int maxConnections, int memberRate) {
    public static final AccessSettings DEFAULT = new AccessSettings(null, 1000, 1000);
}
