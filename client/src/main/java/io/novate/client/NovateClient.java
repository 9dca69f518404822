package io.novate.client;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Frames;
import io.novate.codecs.Protocol;
import io.novate.codecs.sbe.HeartbeatEncoder;
import io.novate.codecs.sbe.SubscribeEncoder;
import io.novate.codecs.sbe.SubscribedDecoder;
import io.novate.codecs.sbe.Termination;
import io.novate.codecs.schema.BadInputException;
import io.novate.codecs.schema.MessageType;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import java.io.IOException;
import java.time.Duration;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.jspecify.annotations.Nullable;

/**
 * A session with a Novate server or cluster. The client keeps each command until it is answered. If the connection is
 * lost, it reconnects and resends, so every command takes effect once and is answered once.
 *
 * <pre>{@code
 * ClientSettings settings = new ClientSettings(address, Credential.read(keyFile), "gateway-1");
 * try (NovateClient client = NovateClient.connect(settings, answer -> System.out.println(answer))) {
 *     client.send("trade id=1 series=S50U26 buyer=ALPHA-H seller=BETA-H qty=2 price=961.3 date=2026-06-30");
 *     client.awaitAnswers();
 * }
 * }</pre>
 *
 * <p><b>Sending.</b> Commands are pipelined. {@code send} queues a command, and does not wait for its answer. {@link
 * #poll} and {@link #awaitAnswers} write the queued commands, and pass answers and events to the {@link Listener}.
 * {@code send} may also do so when many commands are queued. To send without allocating memory, use {@link #begin} and
 * {@link #send()}.
 *
 * <p><b>Threads.</b> A client is not thread-safe, and starts no threads. It sends heartbeats only while you call it, so
 * poll at least once a second to keep the connection open.
 *
 * <p><b>Errors.</b> A rejected command is not an exception: see {@link Answer#isRejected()}. An {@link IOException}
 * means that the client has given up and is closed. Either the server refused it ({@link TerminatedException}), the
 * server was unreachable for longer than {@link ClientSettings#patience()}, or the thread was interrupted. Unanswered
 * commands may or may not have been applied. Those that have an id are safe to send again with a new client.
 */
public final class NovateClient implements AutoCloseable {
    private static final int FLUSH_THRESHOLD_BYTES = 32 * 1024;

    private final Connector connector;
    private final Listener listener;
    private final ResendBuffer resendBuffer = new ResendBuffer();
    private final FrameBuffer draft = new FrameBuffer();
    private final UnsafeBuffer framed = new UnsafeBuffer();
    private final Answer answer = new Answer();
    private final Event event = new Event();
    private final long rejectedEarlier;
    private Connection connection;
    private long nextNumber;
    private @Nullable String member;
    private long nextEvent;
    private boolean subscriptionDue;
    private boolean subscriptionConfirmed;
    private boolean inListener;
    private boolean closed;

    private NovateClient(ClientSettings settings, Listener listener) throws IOException {
        connector = new Connector(settings);
        this.listener = listener;
        connection = connector.connect();
        nextNumber = connection.nextNumber();
        rejectedEarlier = connection.rejected();
    }

    /**
     * Connects and logs on. It tries each address once, and retries only while a cluster is electing its leader. A
     * session that was used before continues from its next command number.
     *
     * @throws TerminatedException if the server refuses the logon
     * @throws IOException if no server can be reached, or an address is not loopback and the settings have no TLS
     */
    public static NovateClient connect(ClientSettings settings, Listener listener) throws IOException {
        return new NovateClient(settings, listener);
    }

    /**
     * Returns the number that the next command will have. Just after connecting, all of the session's commands with
     * lower numbers are in the journal, so a restarted program can tell where to continue.
     */
    public long nextNumber() {
        return nextNumber;
    }

    /** Returns how many of the session's commands had been rejected before this client connected. */
    public long rejectedEarlier() {
        return rejectedEarlier;
    }

    /** Returns how many commands are queued or sent, but not yet answered. */
    public int unanswered() {
        return resendBuffer.count();
    }

    /**
     * Starts a command with every value absent. Set its values with the encoder, and then call {@link #send()}. If too
     * many commands are unanswered, this first waits for some answers.
     *
     * @param encoder a command's encoder from {@code io.novate.codecs.sbe}, which can be reused for each command
     * @return the same encoder, pointed at the new command
     */
    public <E extends MessageEncoderFlyweight> E begin(E encoder) throws IOException {
        awaitRoom();
        encoder.wrap(
                draft.buffer(),
                requireNonNull(Schema.find(encoder.sbeTemplateId())).addBlank(draft));
        return encoder;
    }

    /**
     * Queues the command that {@link #begin} started.
     *
     * @return the command's number, which its answer repeats in {@link Answer#number()}
     * @throws IllegalArgumentException if a value is missing or malformed; nothing is sent
     * @throws IllegalStateException if no command has been started
     */
    public long send() throws IOException {
        if (draft.isEmpty()) {
            throw new IllegalStateException("no command has been begun");
        }
        draft.clear();
        String problem = Schema.commandShapeError(draft.buffer(), 0);
        if (problem != null) {
            throw new IllegalArgumentException(problem);
        }
        int length = requireNonNull(Schema.find(Frames.templateId(draft.buffer(), 0)))
                .shorten(draft.bytes(), 0);
        resendBuffer.add(draft.bytes(), length);
        long number = nextNumber++;
        if (resendBuffer.unsentBytes() % FLUSH_THRESHOLD_BYTES < length
                && resendBuffer.unsentBytes() >= FLUSH_THRESHOLD_BYTES
                && !inListener) {
            poll(Duration.ZERO);
        }
        return number;
    }

    /**
     * Queues a command that is written as text, such as {@code open-day date=2026-03-27}. If too many commands are
     * unanswered, this first waits for some answers.
     *
     * @return the command's number, which its answer repeats in {@link Answer#number()}
     * @throws IllegalArgumentException if the line is not a valid command; nothing is sent
     */
    public long send(String line) throws IOException {
        awaitRoom();
        try {
            TextLine command = TextLine.parse(line);
            if (command == null) {
                throw new IllegalArgumentException("the line holds no command");
            }
            Schema.command(command.verb()).encode(command.values(), draft);
        } catch (BadInputException e) {
            draft.clear();
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        return send();
    }

    /**
     * Queues a copy of a command that is already encoded with its frame header. If too many commands are unanswered,
     * this first waits for some answers.
     *
     * @param frame the offset in {@code bytes} at which the frame starts
     * @return the command's number, which its answer repeats in {@link Answer#number()}
     * @throws IllegalArgumentException if the frame is not a valid command; nothing is sent
     */
    public long send(byte[] bytes, int frame) throws IOException {
        awaitRoom();
        framed.wrap(bytes);
        draft.add(framed, frame, Frames.length(framed, frame));
        return send();
    }

    /**
     * Subscribes to a member's events, and waits until the server confirms. Events go to {@link Listener#onEvent}.
     * After a reconnection they resume by themselves, with no gap or repeat.
     *
     * @param firstEvent the number of the first event wanted, counting from 1, or 0 for future events only
     * @throws IllegalArgumentException if the member's id is malformed, or {@code firstEvent} is negative
     * @throws IllegalStateException if this client already has a subscription
     * @throws TerminatedException if the server refuses the subscription
     */
    public void subscribe(String memberId, long firstEvent) throws IOException {
        if (member != null) {
            throw new IllegalStateException("a client has one subscription");
        }
        if (!memberId.matches("[ -~]{1,32}") || firstEvent < 0) {
            throw new IllegalArgumentException("a subscription needs a member's id, and an event number of 0 or more");
        }
        member = memberId;
        nextEvent = firstEvent;
        subscriptionDue = true;
        while (!subscriptionConfirmed) {
            sendAndReceive(Protocol.HEARTBEAT_NS);
        }
    }

    /**
     * Writes queued commands, and passes the answers and events that have arrived to the listener.
     *
     * @param timeout how long to wait if none has arrived; zero does not wait. A reconnection can take longer.
     * @return the number of answers and events that were delivered
     */
    public int poll(Duration timeout) throws IOException {
        long deadline = System.nanoTime() + timeout.toNanos();
        int delivered;
        long left = timeout.toNanos();
        do {
            delivered = sendAndReceive(Math.min(left, Protocol.HEARTBEAT_NS));
            left = deadline - System.nanoTime();
        } while (delivered == 0 && left > 0);
        return delivered;
    }

    /** Writes queued commands and delivers answers and events, until every command has been answered. */
    public void awaitAnswers() throws IOException {
        while (resendBuffer.count() > 0) {
            sendAndReceive(Protocol.HEARTBEAT_NS);
        }
    }

    private void awaitRoom() throws IOException {
        checkOpen();
        while (resendBuffer.isFull()) {
            sendAndReceive(Protocol.HEARTBEAT_NS);
        }
        draft.clear();
    }

    private int sendAndReceive(long timeoutNs) throws IOException {
        checkOpen();
        if (inListener) {
            throw new IllegalStateException("a listener must not wait for the server");
        }
        try {
            // Frames may already be buffered, if a listener threw or if they arrived with the logon's reply.
            int delivered = deliver();
            boolean allSent = transmit();
            if (timeoutNs > 0 && delivered == 0) {
                connection.await(timeoutNs, !allSent);
            }
            connection.read();
            return delivered + deliver();
        } catch (IOException lost) {
            reconnect(lost);
            return 0;
        }
    }

    /**
     * Writes what it can, and returns whether nothing is left. Session messages are queued only between commands, and
     * are written before the next command.
     */
    private boolean transmit() throws IOException {
        if (resendBuffer.unsentBytes() == 0 && (subscriptionDue || connection.isHeartbeatDue())) {
            queueControl();
        }
        if (!connection.flushControl()) {
            return false;
        }
        resendBuffer.writeTo(connection);
        return resendBuffer.unsentBytes() == 0 && !subscriptionDue;
    }

    private void queueControl() {
        FrameBuffer message = new FrameBuffer();
        if (subscriptionDue) {
            message.add(new SubscribeEncoder()).member(member).firstEvent(nextEvent);
            subscriptionDue = false;
        } else {
            message.add(new HeartbeatEncoder());
        }
        connection.queueControl(message);
    }

    private int deliver() throws IOException {
        int delivered = 0;
        inListener = true;
        try {
            for (int frame = connection.nextFrame(); frame >= 0; frame = connection.nextFrame()) {
                delivered += deliver(connection.frames(), frame) ? 1 : 0;
            }
        } finally {
            inListener = false;
        }
        return delivered;
    }

    private boolean deliver(UnsafeBuffer frames, int frame) throws IOException {
        int templateId = Frames.templateId(frames, frame);
        MessageType.Category category = MessageType.Category.of(templateId);
        if (category == MessageType.Category.ANSWER) {
            if (answer.wrap(frames, frame).number() != nextNumber - resendBuffer.count() || resendBuffer.count() == 0) {
                throw new TerminatedException(Termination.SEQUENCE_GAP, "an answer arrived out of order: " + answer);
            }
            resendBuffer.removeOldest();
            listener.onAnswer(answer);
            return true;
        }
        if (category == MessageType.Category.EVENT) {
            nextEvent = event.wrap(frames, frame).number() + 1;
            listener.onEvent(event);
            return true;
        }
        if (templateId == SubscribedDecoder.TEMPLATE_ID) {
            nextEvent = Frames.decode(frames, frame, new SubscribedDecoder()).firstEvent();
            subscriptionConfirmed = true;
        }
        return false;
    }

    private void reconnect(IOException lost) throws IOException {
        connection.close();
        if (Connector.isRetryable(lost)) {
            listener.onDisconnect(lost);
        }
        try {
            connection = connector.reconnect(nextNumber - resendBuffer.count(), lost);
        } catch (IOException failure) {
            close();
            throw failure;
        }
        resendBuffer.rewind();
        subscriptionDue = member != null;
        if (subscriptionDue) {
            queueControl();
        }
    }

    private void checkOpen() {
        if (closed) {
            throw new IllegalStateException("the client is closed");
        }
    }

    /** Closes the connection immediately. Call {@link #awaitAnswers} first, or queued commands may never be sent. */
    @Override
    public void close() {
        closed = true;
        connection.close();
    }
}
