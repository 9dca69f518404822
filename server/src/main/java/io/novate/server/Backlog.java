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
 * A range of one member's past events, held in a temporary file. The replay thread fills it. The gateway thread reads
 * it only after {@link #isReady} returns true, so a slow client delays neither thread.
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

    /** Returns whether a replay from this state would produce all the events in the range. */
    boolean canStartFrom(StateMachine state) {
        return state.statements().eventCount(memberId).orElse(0) < first;
    }

    /** Stores an event if it is for this member and is in the range. */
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

    /** Marks the end of the replay. If the range's last event did not arrive, {@link #copySomeTo} fails. */
    void finish() {
        ready = true;
    }

    boolean isReady() {
        return ready;
    }

    /** Copies the next chunk of complete frames to an outbox. Returns false if none were left. */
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
