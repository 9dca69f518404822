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
 * A session with a Novate server. It keeps each command until it is answered, and if the connection is lost it
 * reconnects and resends, so every command takes effect once and is answered once.
 *
 * <p>One thread uses it, and it starts none of its own. Commands are pipelined: {@link #send()} queues one, and {@link
 * #poll} or {@link #awaitAnswers} moves them and delivers answers and events. Poll at least once a second to keep the
 * connection. Sending a command allocates nothing.
 *
 * <p>An {@link IOException} means that the client has given up, and is closed. Commands that were not answered may or
 * may not have been applied; sending them again in a new client is safe where they have an id.
 */
public final class NovateClient implements AutoCloseable {
    private static final int EAGER_BYTES = 32 * 1024;

    private final Connector dialler;
    private final Listener listener;
    private final Unanswered unanswered = new Unanswered();
    private final FrameBuffer draft = new FrameBuffer();
    private final UnsafeBuffer framed = new UnsafeBuffer();
    private final Answer answer = new Answer();
    private final Event event = new Event();
    private final long rejectedEarlier;
    private Link link;
    private long nextNumber;
    private @Nullable String member;
    private long nextEvent;
    private boolean subscriptionDue;
    private boolean subscriptionConfirmed;
    private boolean inListener;
    private boolean closed;

    private NovateClient(ClientSettings settings, Listener listener) throws IOException {
        dialler = new Connector(settings);
        this.listener = listener;
        link = dialler.first();
        nextNumber = link.nextNumber();
        rejectedEarlier = link.rejected();
    }

    /**
     * Connects and logs on, with one attempt unless a cluster is choosing its leader. A session that was used before
     * goes on from its next number.
     */
    public static NovateClient connect(ClientSettings settings, Listener listener) throws IOException {
        return new NovateClient(settings, listener);
    }

    /** The number that the next command will have. Just after connecting, all before it are in the journal. */
    public long nextNumber() {
        return nextNumber;
    }

    /** How many of the session's commands had been rejected before this client connected. */
    public long rejectedEarlier() {
        return rejectedEarlier;
    }

    public int unanswered() {
        return unanswered.count();
    }

    /** Starts a command with every value absent, for the caller to fill in and {@link #send()}. Waits for room. */
    public <E extends MessageEncoderFlyweight> E begin(E encoder) throws IOException {
        awaitRoom();
        encoder.wrap(
                draft.buffer(),
                requireNonNull(Schema.find(encoder.sbeTemplateId())).addBlank(draft));
        return encoder;
    }

    /**
     * Queues the command that was begun, and returns its number.
     *
     * @throws IllegalArgumentException if a value is missing or malformed; nothing is sent
     */
    public long send() throws IOException {
        if (draft.isEmpty()) {
            throw new IllegalStateException("no command has been begun");
        }
        draft.clear();
        String fault = Schema.commandFault(draft.buffer(), 0);
        if (fault != null) {
            throw new IllegalArgumentException(fault);
        }
        int length = requireNonNull(Schema.find(Frames.templateId(draft.buffer(), 0)))
                .shorten(draft.bytes(), 0);
        unanswered.add(draft.bytes(), length);
        long number = nextNumber++;
        if (unanswered.unsentBytes() % EAGER_BYTES < length && unanswered.unsentBytes() >= EAGER_BYTES && !inListener) {
            poll(Duration.ZERO);
        }
        return number;
    }

    /** Queues a command in the text form, such as {@code open-day date=2026-03-27}. */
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

    /** Queues a command that is framed already. */
    public long send(byte[] bytes, int frame) throws IOException {
        awaitRoom();
        framed.wrap(bytes);
        draft.add(framed, frame, Frames.length(framed, frame));
        return send();
    }

    /**
     * Asks for a member's events, which resume by themselves after a reconnection. It waits until the server agrees.
     *
     * @param firstEvent the first event wanted, from 1; or 0 for those that have yet to happen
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
            exchange(Protocol.HEARTBEAT_NS);
        }
    }

    /** Sends what is queued, and delivers what has arrived, waiting up to a time for something to. */
    public int poll(Duration timeout) throws IOException {
        long deadline = System.nanoTime() + timeout.toNanos();
        int delivered;
        long left = timeout.toNanos();
        do {
            delivered = exchange(Math.min(left, Protocol.HEARTBEAT_NS));
            left = deadline - System.nanoTime();
        } while (delivered == 0 && left > 0);
        return delivered;
    }

    /** Returns once every command has been answered. */
    public void awaitAnswers() throws IOException {
        while (unanswered.count() > 0) {
            exchange(Protocol.HEARTBEAT_NS);
        }
    }

    private void awaitRoom() throws IOException {
        checkOpen();
        while (unanswered.isFull()) {
            exchange(Protocol.HEARTBEAT_NS);
        }
        draft.clear();
    }

    private int exchange(long timeoutNs) throws IOException {
        checkOpen();
        if (inListener) {
            throw new IllegalStateException("a listener must not wait for the server");
        }
        try {
            // Frames are left over if a listener threw, or if they came with the logon.
            int delivered = deliver();
            boolean allSent = transmit();
            if (timeoutNs > 0 && delivered == 0) {
                link.await(timeoutNs, !allSent);
            }
            link.read();
            return delivered + deliver();
        } catch (IOException lost) {
            reconnect(lost);
            return 0;
        }
    }

    /** Session messages are queued only between commands, and go before the next. */
    private boolean transmit() throws IOException {
        if (unanswered.unsentBytes() == 0 && (subscriptionDue || link.isHeartbeatDue())) {
            queueControl();
        }
        if (!link.flushControl()) {
            return false;
        }
        unanswered.writeTo(link);
        return unanswered.unsentBytes() == 0 && !subscriptionDue;
    }

    private void queueControl() {
        FrameBuffer message = new FrameBuffer();
        if (subscriptionDue) {
            message.add(new SubscribeEncoder()).member(member).firstEvent(nextEvent);
            subscriptionDue = false;
        } else {
            message.add(new HeartbeatEncoder());
        }
        link.queueControl(message);
    }

    private int deliver() throws IOException {
        int delivered = 0;
        inListener = true;
        try {
            for (int frame = link.nextFrame(); frame >= 0; frame = link.nextFrame()) {
                delivered += deliver(link.frames(), frame) ? 1 : 0;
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
            if (answer.wrap(frames, frame).number() != nextNumber - unanswered.count() || unanswered.count() == 0) {
                throw new TerminatedException(Termination.SEQUENCE_GAP, "an answer came out of turn: " + answer);
            }
            unanswered.removeOldest();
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
        link.close();
        if (Connector.isPassing(lost)) {
            listener.onDisconnect(lost);
        }
        try {
            link = dialler.again(nextNumber - unanswered.count(), lost);
        } catch (IOException givenUp) {
            close();
            throw givenUp;
        }
        unanswered.rewind();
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

    /** Closes at once. Call {@link #awaitAnswers} first, or queued commands may never be sent. */
    @Override
    public void close() {
        closed = true;
        link.close();
    }
}
