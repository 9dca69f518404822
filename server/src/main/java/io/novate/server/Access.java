package io.novate.server;

import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Who may come in, and how much of the server each may use.
 *
 * @param tls null for none, which only a loopback address allows
 * @param maxConnections for all members together; an exchange or operator is let in beyond it
 * @param memberRate the messages a second taken from each member, over all its connections
 */
public record Access(@Nullable SSLContext tls, int maxConnections, int memberRate) {
    public static final Access DEFAULT = new Access(null, 1000, 1000);
}
