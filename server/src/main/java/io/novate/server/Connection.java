package io.novate.server;

import io.novate.codecs.Credential;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Protocol;
import io.novate.codecs.Sender;
import io.novate.codecs.net.Transport;
import io.novate.codecs.sbe.ChallengeEncoder;
import io.novate.codecs.sbe.HeartbeatEncoder;
import io.novate.codecs.sbe.TerminateEncoder;
import io.novate.codecs.sbe.Termination;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.agrona.CloseHelper;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One client's socket, with its buffers, its timers and its orderly shutdown. Only the gateway thread may use it. */
final class Connection {
    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
    private static final int INBOX_BYTES = 64 * 1024;

    /** While this much output is unsent, the server takes no more commands from the client. */
    private static final int BACK_PRESSURE_BYTES = 1 << 20;

    /**
     * How long the client has to read the last message. Closing a socket with unread input would reset the connection,
     * and the client would lose that message.
     */
    private static final long LINGER_NS = TimeUnit.SECONDS.toNanos(2);

    final Outbox outbox = new Outbox();
    final ByteBuffer inbox = ByteBuffer.allocate(INBOX_BYTES);
    final UnsafeBuffer frames = new UnsafeBuffer(inbox);
    final byte[] nonce = new byte[ChallengeEncoder.nonceLength()];

    final InetAddress address;

    /** The member's rate limiter. It is null before the logon, and for exchanges and operators. */
    @Nullable
    MemberRateLimiter rateLimiter;

    @Nullable
    Credential credential;

    /** Who has logged on. It is null until the logon is authenticated. */
    @Nullable
    Sender sender;

    String session = "";

    /** The number of the next command to arrive; 0 until the logon is complete. */
    long nextNumber;

    /**
     * The session's first number that was not in the journal at the logon. A command with a lower number is a resend.
     */
    long firstNewNumber;

    long firstNumberAsked;
    private int slotsInRing;

    /** Whether input is paused until the business thread has answered a logon or checked a resend. */
    boolean paused;

    @Nullable
    Subscription subscription;

    private final SocketChannel channel;
    private final Transport transport;
    private final SelectionKey key;
    private final FrameBuffer message = new FrameBuffer();
    private final HeartbeatEncoder heartbeat = new HeartbeatEncoder();
    private final long openedNs;
    private long lastReadNs;
    private long lastWriteNs;
    private boolean readable;
    private boolean inputEnded;
    private @Nullable Termination termination;
    private String terminationDetail = "";
    private boolean terminateQueued;
    private long terminateQueuedNs;

    Connection(SocketChannel channel, Selector selector, @Nullable SSLContext tls, long nowNs) throws IOException {
        this.channel = channel;
        address = channel.socket().getInetAddress();
        transport = Transport.accepted(channel, tls);
        key = channel.register(selector, SelectionKey.OP_READ, this);
        openedNs = nowNs;
        lastReadNs = nowNs;
        lastWriteNs = nowNs;
    }

    <E extends MessageEncoderFlyweight> void send(E encoder, Consumer<E> fill) {
        message.clear();
        fill.accept(message.add(encoder));
        outbox.add(message);
    }

    /** Stops taking input. The client is sent the cause after the answers to all its earlier commands. */
    void terminate(Termination cause, String detail) {
        if (termination == null) {
            termination = cause;
            terminationDetail = detail;
            if (sender != null) {
                LOG.info("The connection of {} to session {} ends: {}", sender, session, cause);
            }
        }
    }

    boolean isEnding() {
        return termination != null || isClosed();
    }

    boolean isClosed() {
        return !channel.isOpen();
    }

    boolean takesInput() {
        return !isEnding() && !paused && outbox.size() < BACK_PRESSURE_BYTES;
    }

    boolean mayUseSlot() {
        return rateLimiter == null || rateLimiter.hasSlot();
    }

    boolean maySend(long nowNs) {
        return rateLimiter == null || rateLimiter.allowsMessage(nowNs);
    }

    void countMessage(long nowNs) {
        if (rateLimiter != null) {
            rateLimiter.spend(nowNs);
        }
    }

    /** Adds to the count of this connection's slots in the ring: 1 when a slot is published, and -1 when it returns. */
    void countSlots(int slots) {
        slotsInRing += slots;
        if (rateLimiter != null) {
            rateLimiter.slotsInRing += slots;
        }
    }

    /** Returns whether TLS may hold input that the selector will not report. */
    boolean hasBufferedInput() {
        return transport.mayHaveMore() && inbox.hasRemaining() && !isClosed();
    }

    void markReadable() {
        readable = true;
    }

    /** Reads what has arrived, as far as there is room. */
    void read(long nowNs) throws IOException {
        if (termination != null) {
            inbox.clear();
        }
        if (readable || transport.mayHaveMore() || transport.needsWriteInterest(false)) {
            readable = false;
            int read = transport.read(inbox);
            inputEnded = read < 0;
            lastReadNs = read > 0 ? nowNs : lastReadNs;
        }
        if (!inbox.hasRemaining() || !maySend(nowNs)) {
            // The server is holding the client back, so this silence must not count towards the client's timeout.
            lastReadNs = nowNs;
        }
    }

    /** Writes pending output, sends heartbeats, applies timeouts, and closes the connection when it has ended. */
    void write(long nowNs) throws IOException {
        if (termination == null) {
            checkTimers(nowNs);
        } else if (!terminateQueued && slotsInRing == 0) {
            message.clear();
            message.add(new TerminateEncoder()).cause(termination);
            message.addText(terminationDetail);
            outbox.add(message);
            terminateQueued = true;
            terminateQueuedNs = nowNs;
        }
        if (transport.flush() && outbox.size() > 0 && outbox.writeTo(transport)) {
            lastWriteNs = nowNs;
        }
        if (terminateQueued && !transport.needsWriteInterest(false) && outbox.size() == 0) {
            channel.shutdownOutput();
        }
        if (shouldClose(nowNs)) {
            close();
        } else {
            boolean wantsInput = !inputEnded && (inbox.hasRemaining() || termination != null);
            key.interestOps((wantsInput ? SelectionKey.OP_READ : 0)
                    | (transport.needsWriteInterest(outbox.size() > 0) ? SelectionKey.OP_WRITE : 0));
        }
    }

    private void checkTimers(long nowNs) {
        if (nowNs - (sender == null ? openedNs : lastReadNs) > Protocol.TIMEOUT_NS) {
            terminate(
                    Termination.TIMED_OUT,
                    sender == null ? "no logon arrived in time" : "no message or heartbeat arrived in time");
        } else if (outbox.size() > 0 && nowNs - lastWriteNs > Protocol.TIMEOUT_NS) {
            terminate(Termination.SLOW_READER, "the client has stopped reading");
        } else if (outbox.size() == 0 && sender != null && nowNs - lastWriteNs >= Protocol.HEARTBEAT_NS) {
            message.clear();
            message.add(heartbeat);
            outbox.add(message);
        }
    }

    private boolean shouldClose(long nowNs) {
        if (terminateQueued) {
            return (inputEnded && outbox.size() == 0) || nowNs - Math.max(terminateQueuedNs, lastWriteNs) > LINGER_NS;
        }
        return inputEnded && slotsInRing == 0 && outbox.size() == 0 && inbox.position() == 0 && termination == null;
    }

    /** Returns whether the client has closed its side, so that a partial frame will never be completed. */
    boolean hasInputEnded() {
        return inputEnded;
    }

    void close() {
        CloseHelper.quietClose(channel);
    }
}
