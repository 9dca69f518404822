package io.novate.client;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Frames;
import io.novate.codecs.Protocol;
import io.novate.codecs.net.Transport;
import io.novate.codecs.sbe.ChallengeDecoder;
import io.novate.codecs.sbe.LoggedOnDecoder;
import io.novate.codecs.sbe.LogonEncoder;
import io.novate.codecs.sbe.TerminateDecoder;
import io.novate.codecs.sbe.Termination;
import io.novate.codecs.schema.Schema;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.agrona.CloseHelper;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageDecoderFlyweight;

/** One TCP connection to a server, from logon until it is closed or lost. */
final class Connection implements AutoCloseable {
    private static final int INITIAL_INBOX = 256 * 1024;
    private static final int MAX_FRAME = 4 << 20;

    private final SocketChannel channel;
    private final Transport transport;
    private final long readTimeoutNs;
    private final Selector selector;
    private final SelectionKey key;
    private final UnsafeBuffer frames = new UnsafeBuffer();
    private ByteBuffer inbox = ByteBuffer.allocate(INITIAL_INBOX);
    private int consumed;
    private ByteBuffer control = ByteBuffer.allocate(0);
    private long lastReadNs = System.nanoTime();
    private long lastWriteNs = lastReadNs;
    private long nextNumber;
    private long rejected;

    private Connection(SocketChannel channel, InetSocketAddress address, ClientSettings settings, long readTimeoutNs)
            throws IOException {
        this.readTimeoutNs = readTimeoutNs;
        this.channel = channel;
        transport = Transport.connected(channel, address, settings.tls());
        selector = Selector.open();
        key = channel.register(selector, SelectionKey.OP_READ);
        frames.wrap(inbox);
    }

    /**
     * Connects and logs on, to send commands from {@code firstNumber}. The connection counts as lost when nothing has
     * arrived for {@code readTimeoutNs}.
     */
    static Connection open(InetSocketAddress address, ClientSettings settings, long firstNumber, long readTimeoutNs)
            throws IOException {
        if (settings.tls() == null
                && !address.isUnresolved()
                && !address.getAddress().isLoopbackAddress()) {
            throw new SSLException("any address but loopback needs TLS");
        }
        SocketChannel channel = SocketChannel.open();
        Connection connection = null;
        try {
            channel.socket().connect(address, (int) TimeUnit.NANOSECONDS.toMillis(readTimeoutNs));
            connection = new Connection(channel, address, settings, readTimeoutNs);
            connection.logOn(settings, firstNumber);
            return connection;
        } catch (IOException | RuntimeException e) {
            CloseHelper.quietCloseAll(connection, channel);
            throw e;
        }
    }

    private void logOn(ClientSettings settings, long firstNumber) throws IOException {
        byte[] nonce = new byte[ChallengeDecoder.nonceLength()];
        expect(new ChallengeDecoder()).getNonce(nonce, 0, nonce.length);
        byte[] proof = settings.credential().proof(nonce, settings.session());
        FrameBuffer logon = new FrameBuffer();
        logon.add(new LogonEncoder())
                .user(settings.credential().sender().user())
                .session(settings.session())
                .firstNumber(firstNumber)
                .putProof(proof, 0, proof.length);
        queueControl(logon);
        LoggedOnDecoder loggedOn = expect(new LoggedOnDecoder());
        nextNumber = loggedOn.nextNumber();
        rejected = loggedOn.rejected();
    }

    private <D extends MessageDecoderFlyweight> D expect(D decoder) throws IOException {
        while (true) {
            int frame = nextFrame();
            if (frame >= 0 && Frames.templateId(frames, frame) == decoder.sbeTemplateId()) {
                return Frames.decode(frames, frame, decoder);
            }
            if (frame < 0) {
                // Read before waiting: with TLS the client must send first, and a read starts the handshake.
                int bufferedBefore = inbox.position() - consumed;
                read();
                if (inbox.position() == bufferedBefore) {
                    await(Protocol.HEARTBEAT_NS, !flushControl());
                }
            }
        }
    }

    /** Returns the session's first unused command number, as the server reported it at logon. */
    long nextNumber() {
        return nextNumber;
    }

    /** Returns how many of the session's commands had been rejected, as the server reported it at logon. */
    long rejected() {
        return rejected;
    }

    /** Queues session messages, such as heartbeats. The caller must ensure that no command is partly sent. */
    void queueControl(FrameBuffer messages) {
        // In its oldest form, the message is also understood by a node that has not been upgraded yet.
        messages.endLastAt(requireNonNull(Schema.find(Frames.templateId(messages.buffer(), 0)))
                .shorten(messages.bytes(), 0));
        control = ByteBuffer.allocate(control.remaining() + messages.length())
                .put(control)
                .put(messages.buffer().byteArray(), 0, messages.length())
                .flip();
    }

    /** Writes queued session messages, and returns whether all of them have been written. */
    boolean flushControl() throws IOException {
        transport.flush();
        write(control);
        return !control.hasRemaining();
    }

    boolean isHeartbeatDue() {
        return System.nanoTime() - lastWriteNs >= Protocol.HEARTBEAT_NS;
    }

    int write(ByteBuffer bytes) throws IOException {
        int written = bytes.hasRemaining() ? transport.write(bytes) : 0;
        if (written > 0) {
            lastWriteNs = System.nanoTime();
        }
        return written;
    }

    /** Waits until there is something to read or, if {@code toWrite} is set, until there is room to write. */
    void await(long timeoutNs, boolean toWrite) throws IOException {
        key.interestOps(
                transport.needsWriteInterest(toWrite)
                        ? SelectionKey.OP_READ | SelectionKey.OP_WRITE
                        : SelectionKey.OP_READ);
        if (!transport.mayHaveMore()) {
            long waitNs = Math.min(timeoutNs, lastReadNs + readTimeoutNs - System.nanoTime());
            selector.select(ready -> {}, Math.max(1, TimeUnit.NANOSECONDS.toMillis(waitNs)));
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted while waiting for the server");
        }
    }

    /** Reads what has arrived, without waiting. This invalidates the offsets of earlier frames. */
    void read() throws IOException {
        inbox.flip().position(consumed).compact();
        consumed = 0;
        if (!inbox.hasRemaining()) {
            inbox = ByteBuffer.allocate(2 * inbox.capacity()).put(inbox.flip());
            frames.wrap(inbox);
        }
        int read = transport.read(inbox);
        if (read < 0) {
            throw new EOFException("the server closed the connection");
        }
        if (read > 0) {
            lastReadNs = System.nanoTime();
        } else if (System.nanoTime() - lastReadNs > readTimeoutNs) {
            throw new SocketTimeoutException(
                    nextNumber == 0
                            ? "the server has sent nothing; it may be expecting TLS"
                            : "the server has stopped responding");
        }
    }

    UnsafeBuffer frames() {
        return frames;
    }

    /** Consumes the next complete frame and returns its offset, or returns -1 if none has arrived. */
    int nextFrame() throws IOException {
        int available = inbox.position() - consumed;
        if (available < Frames.HEADER_LENGTH) {
            return -1;
        }
        int frame = consumed;
        int length = Frames.length(frames, frame);
        if (Frames.encodingType(frames, frame) != Frames.ENCODING_TYPE
                || length < Frames.HEADER_LENGTH
                || length > MAX_FRAME) {
            throw new TerminatedException(
                    Termination.MALFORMED_FRAME, "the other end does not speak Novate's protocol");
        }
        if (available < length) {
            return -1;
        }
        consumed += length;
        if (Frames.templateId(frames, frame) == TerminateDecoder.TEMPLATE_ID) {
            TerminateDecoder terminate = Frames.decode(frames, frame, new TerminateDecoder());
            throw new TerminatedException(terminate.cause(), terminate.detail());
        }
        return frame;
    }

    @Override
    public void close() {
        CloseHelper.quietCloseAll(selector, channel);
    }
}
