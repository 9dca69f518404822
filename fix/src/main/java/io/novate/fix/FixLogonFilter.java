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
 * Checks a logon's password before QuickFIX/J sees it, since the library would let even a refused logon create a
 * session or reset one's sequence numbers.
 */
final class FixLogonFilter extends IoFilterAdapter {
    private static final int MAX_BYTES_A_MESSAGE = 256 * 1024;
    private static final String PASS = "novate.pass";
    private static final String BYTES_AT_LAST_MESSAGE = "novate.bytes";

    private final Credentials credentials;
    private final Map<String, Pass> passes = new ConcurrentHashMap<>();

    /** A connection that has proved whose it is. */
    record Pass(Credential credential, IoSession socket) {}

    FixLogonFilter(Credentials credentials) {
        this.credentials = credentials;
    }

    void guard(IoFilterChain chain, @Nullable SSLContext tls) {
        chain.addFirst("limits", new Limits());
        if (tls != null) {
            chain.addFirst("tls", new SslFilter(tls));
        }
        chain.addLast("logon", this);
    }

    Pass passOf(String user) {
        return requireNonNull(passes.get(user));
    }

    @Override
    public void messageReceived(NextFilter next, IoSession socket, Object message) {
        String text = message.toString();
        String user = Objects.requireNonNullElse(MessageUtils.getStringField(text, SenderCompID.FIELD), "");
        if (socket.getAttribute(PASS) == null) {
            Credential credential = credentials.withPassword(
                    user, Objects.requireNonNullElse(MessageUtils.getStringField(text, Password.FIELD), ""));
            if (credential != null && MessageUtils.isLogon(text)) {
                socket.setAttribute(PASS, user);
                passes.compute(
                        user,
                        (key, old) -> old != null && !old.socket.isClosing() && old.socket.isConnected()
                                ? old
                                : new Pass(credential, socket));
            }
        }
        if (user.equals(socket.getAttribute(PASS))) {
            socket.setAttribute(BYTES_AT_LAST_MESSAGE, socket.getReadBytes());
            next.messageReceived(socket, message);
        } else {
            socket.closeNow();
        }
    }

    /** The decoder would wait for, and hold, a message of any length that is claimed. */
    private static final class Limits extends IoFilterAdapter {
        @Override
        public void sessionOpened(NextFilter next, IoSession socket) {
            CompletableFuture.delayedExecutor(Protocol.TIMEOUT_NS, TimeUnit.NANOSECONDS)
                    .execute(() -> {
                        if (socket.getAttribute(PASS) == null) {
                            socket.closeNow();
                        }
                    });
            next.sessionOpened(socket);
        }

        @Override
        public void messageReceived(NextFilter next, IoSession socket, Object bytes) {
            if (socket.getReadBytes() - (Long) socket.getAttribute(BYTES_AT_LAST_MESSAGE, 0L) > MAX_BYTES_A_MESSAGE) {
                socket.closeNow();
            } else {
                next.messageReceived(socket, bytes);
            }
        }
    }
}
