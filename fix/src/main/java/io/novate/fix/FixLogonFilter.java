package io.novate.fix;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.Credential;
import io.novate.codecs.Protocol;
import io.novate.server.Credentials;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import org.apache.mina.core.filterchain.IoFilterAdapter;
import org.apache.mina.core.filterchain.IoFilterChain;
import org.apache.mina.core.session.IoSession;
import org.apache.mina.filter.ssl.SslFilter;
import org.jspecify.annotations.Nullable;
import quickfix.MessageUtils;
import quickfix.field.Password;
import quickfix.field.SenderCompID;

/**
 * Checks a logon's password before QuickFIX/J sees the message. Otherwise even a rejected logon could create a session
 * or reset a session's sequence numbers.
 */
final class FixLogonFilter extends IoFilterAdapter {
    private static final int MAX_MESSAGE_BYTES = 256 * 1024;
    private static final String AUTHENTICATED_USER = "novate.user";
    private static final String BYTES_AT_LAST_MESSAGE = "novate.bytes";

    private final Credentials credentials;
    private final Map<String, AuthenticatedLogon> logons = new ConcurrentHashMap<>();

    /** A connection whose password has been checked, with its user's credential. */
    record AuthenticatedLogon(Credential credential, IoSession socket) {}

    FixLogonFilter(Credentials credentials) {
        this.credentials = credentials;
    }

    void install(IoFilterChain chain, @Nullable SSLContext tls) {
        chain.addFirst("limits", new ConnectionLimits());
        if (tls != null) {
            chain.addFirst("tls", new SslFilter(tls));
        }
        chain.addLast("logon", this);
    }

    AuthenticatedLogon logonOf(String user) {
        return requireNonNull(logons.get(user));
    }

    @Override
    public void messageReceived(NextFilter next, IoSession socket, Object message) {
        String text = message.toString();
        String user = Objects.requireNonNullElse(MessageUtils.getStringField(text, SenderCompID.FIELD), "");
        if (socket.getAttribute(AUTHENTICATED_USER) == null) {
            Credential credential = credentials.withPassword(
                    user, Objects.requireNonNullElse(MessageUtils.getStringField(text, Password.FIELD), ""));
            if (credential != null && MessageUtils.isLogon(text)) {
                socket.setAttribute(AUTHENTICATED_USER, user);
                logons.compute(
                        user,
                        (key, old) -> old != null && !old.socket.isClosing() && old.socket.isConnected()
                                ? old
                                : new AuthenticatedLogon(credential, socket));
            }
        }
        if (user.equals(socket.getAttribute(AUTHENTICATED_USER))) {
            socket.setAttribute(BYTES_AT_LAST_MESSAGE, socket.getReadBytes());
            next.messageReceived(socket, message);
        } else {
            socket.closeNow();
        }
    }

    /**
     * Closes a connection that does not log on in time, or that sends an oversized message. QuickFIX/J's decoder would
     * otherwise buffer a message of whatever length its header states.
     */
    private static final class ConnectionLimits extends IoFilterAdapter {
        @Override
        public void sessionOpened(NextFilter next, IoSession socket) {
            CompletableFuture.delayedExecutor(Protocol.TIMEOUT_NS, TimeUnit.NANOSECONDS)
                    .execute(() -> {
                        if (socket.getAttribute(AUTHENTICATED_USER) == null) {
                            socket.closeNow();
                        }
                    });
            next.sessionOpened(socket);
        }

        @Override
        public void messageReceived(NextFilter next, IoSession socket, Object bytes) {
            if (socket.getReadBytes() - (Long) socket.getAttribute(BYTES_AT_LAST_MESSAGE, 0L) > MAX_MESSAGE_BYTES) {
                socket.closeNow();
            } else {
                next.messageReceived(socket, bytes);
            }
        }
    }
}
