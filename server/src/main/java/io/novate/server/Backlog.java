package io.novate.server;

import io.novate.codecs.Frames;
import io.novate.replay.StateMachine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.agrona.CloseHelper;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A range of one member's past events, in a temporary file. The replay thread fills it, and only once it is ready does
 * the gateway thread read it, so a slow reader holds up neither.
 */
final class Backlog {
    private static final int CHUNK_BYTES = 128 * 1024;

    private final UnsafeBuffer member;
    private final String memberId;
    private final long first;
    private final long last;
    private final ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES);
    private final UnsafeBuffer frames = new UnsafeBuffer(chunk);
    private @Nullable FileChannel file;
    private boolean complete;
    private long position;
    private volatile boolean ready;
    private boolean closed;

    Backlog(String member, long first, long last) {
        this.member = EventRouter.key(member);
        this.memberId = member;
        this.first = first;
        this.last = last;
    }

    /** Whether a replay from this state would pass all the events that are wanted. */
    boolean canStartFrom(StateMachine state) {
        return state.statements().eventCount(memberId).orElse(0) < first;
    }

    /** Keeps an event, if it is one of those wanted. */
    void offer(UnsafeBuffer owner, UnsafeBuffer events, int frame) {
        long number = Frames.eventNumber(events, frame);
        if (number >= first && number <= last && member.equals(owner)) {
            int length = Frames.length(events, frame);
            if (chunk.remaining() < length) {
                spill();
            }
            events.getBytes(frame, chunk, length);
            if (number == last) {
                spill();
                complete = true;
                ready = true;
            }
        }
    }

    private synchronized void spill() {
        try {
            if (file == null && !closed) {
                Path path = Files.createTempFile("novate-events", null);
                file = FileChannel.open(
                        path, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
            }
            chunk.flip();
            while (file != null && !closed && chunk.hasRemaining()) {
                file.write(chunk);
            }
            chunk.clear();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The replay has ended. If the last event did not come, reading fails. */
    void finish() {
        ready = true;
    }

    boolean isReady() {
        return ready;
    }

    /** Copies some whole frames, or returns false if there are no more. */
    boolean copySomeTo(Outbox outbox) throws IOException {
        if (!complete || file == null) {
            throw new IOException("the replay did not reach event " + last);
        }
        int available = file.read(chunk.clear(), position);
        int whole = 0;
        while (whole + Frames.HEADER_LENGTH <= available && whole + Frames.length(frames, whole) <= available) {
            whole += Frames.length(frames, whole);
        }
        outbox.add(frames, 0, whole);
        position += whole;
        return whole > 0;
    }

    synchronized void close() {
        closed = true;
        ready = true;
        CloseHelper.quietClose(file);
    }
}
