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

/** One client's socket: its buffers, its timers and its orderly end. Only the gateway thread touches it. */
final class Connection {
    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
    private static final int INBOX_BYTES = 64 * 1024;

    /** While this much output waits, the client's commands wait too. */
    private static final int BACK_PRESSURE_BYTES = 1 << 20;

    /** How long a last message has to be read. Closing with input unread would reset the connection, and lose it. */
    private static final long LINGER_NS = TimeUnit.SECONDS.toNanos(2);

    final Outbox outbox = new Outbox();
    final ByteBuffer inbox = ByteBuffer.allocate(INBOX_BYTES);
    final UnsafeBuffer frames = new UnsafeBuffer(inbox);
    final byte[] nonce = new byte[ChallengeEncoder.nonceLength()];

    final InetAddress address;

    /** Null for any role but a member's. */
    @Nullable
    MemberRateLimiter allowance;

    @Nullable
    Credential credential;

    /** Null until the logon is proved. */
    @Nullable
    Sender sender;

    String session = "";

    /** The number of the next command to arrive; 0 until the logon is complete. */
    long nextNumber;

    /** Numbers below this were in the journal at the logon. */
    long firstNew;

    long firstNumberAsked;
    private int slotsInRing;

    /** Whether nothing more may be taken from the inbox until the slots in the ring are back. */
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
    private @Nullable Termination ending;
    private String endingDetail = "";
    private boolean saidGoodbye;
    private long goodbyeNs;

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

    /** Takes no more input. The client is told why, after the answers to whatever came before. */
    void terminate(Termination cause, String detail) {
        if (ending == null) {
            ending = cause;
            endingDetail = detail;
            if (sender != null) {
                LOG.info("The connection of {} to session {} ends: {}", sender, session, cause);
            }
        }
    }

    boolean isEnding() {
        return ending != null || isClosed();
    }

    boolean isClosed() {
        return !channel.isOpen();
    }

    boolean takesInput() {
        return !isEnding() && !paused && outbox.size() < BACK_PRESSURE_BYTES;
    }

    boolean mayUseSlot() {
        return allowance == null || allowance.hasSlot();
    }

    boolean maySend(long nowNs) {
        return allowance == null || allowance.hasMessage(nowNs);
    }

    void countMessage(long nowNs) {
        if (allowance != null) {
            allowance.spend(nowNs);
        }
    }

    /** A slot has gone into the ring or, if negative, come back. */
    void countSlots(int slots) {
        slotsInRing += slots;
        if (allowance != null) {
            allowance.slotsInRing += slots;
        }
    }

    /** Whether there is input that no socket will announce. */
    boolean hasBufferedInput() {
        return transport.mayHaveMore() && inbox.hasRemaining() && !isClosed();
    }

    void markReadable() {
        readable = true;
    }

    /** Reads what has arrived, as far as there is room. */
    void read(long nowNs) throws IOException {
        if (ending != null) {
            inbox.clear();
        }
        if (readable || transport.mayHaveMore() || transport.needsWriteInterest(false)) {
            readable = false;
            int read = transport.read(inbox);
            inputEnded = read < 0;
            lastReadNs = read > 0 ? nowNs : lastReadNs;
        }
        if (!inbox.hasRemaining() || !maySend(nowNs)) {
            // It is the server that is not listening.
            lastReadNs = nowNs;
        }
    }

    /** Writes what is waiting, and acts on the timers. */
    void write(long nowNs) throws IOException {
        if (ending == null) {
            checkTimers(nowNs);
        } else if (!saidGoodbye && slotsInRing == 0) {
            message.clear();
            message.add(new TerminateEncoder()).cause(ending);
            message.addText(endingDetail);
            outbox.add(message);
            saidGoodbye = true;
            goodbyeNs = nowNs;
        }
        if (transport.flush() && outbox.size() > 0 && outbox.writeTo(transport)) {
            lastWriteNs = nowNs;
        }
        if (saidGoodbye && !transport.needsWriteInterest(false) && outbox.size() == 0) {
            channel.shutdownOutput();
        }
        if (isOver(nowNs)) {
            close();
        } else {
            boolean listening = !inputEnded && (inbox.hasRemaining() || ending != null);
            key.interestOps((listening ? SelectionKey.OP_READ : 0)
                    | (transport.needsWriteInterest(outbox.size() > 0) ? SelectionKey.OP_WRITE : 0));
        }
    }

    private void checkTimers(long nowNs) {
        if (nowNs - (sender == null ? openedNs : lastReadNs) > Protocol.TIMEOUT_NS) {
            terminate(Termination.TIMED_OUT, sender == null ? "no logon came" : "not even a heartbeat came");
        } else if (outbox.size() > 0 && nowNs - lastWriteNs > Protocol.TIMEOUT_NS) {
            terminate(Termination.SLOW_READER, "the client has stopped reading");
        } else if (outbox.size() == 0 && sender != null && nowNs - lastWriteNs >= Protocol.HEARTBEAT_NS) {
            message.clear();
            message.add(heartbeat);
            outbox.add(message);
        }
    }

    private boolean isOver(long nowNs) {
        if (saidGoodbye) {
            return (inputEnded && outbox.size() == 0) || nowNs - Math.max(goodbyeNs, lastWriteNs) > LINGER_NS;
        }
        return inputEnded && slotsInRing == 0 && outbox.size() == 0 && inbox.position() == 0 && ending == null;
    }

    /** Whether the client has closed its side, so that a part of a frame will never be completed. */
    boolean hasInputEnded() {
        return inputEnded;
    }

    void close() {
        CloseHelper.quietClose(channel);
    }
}
