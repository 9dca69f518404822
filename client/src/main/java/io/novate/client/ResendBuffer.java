package io.novate.client;

import io.novate.codecs.Frames;
import io.novate.codecs.Protocol;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Holds the unanswered commands, oldest first, and tracks how many bytes the current connection has sent. */
final class ResendBuffer {
    private static final int CAPACITY = 8 << 20;

    private static final int MAX_WRITE = 256 * 1024;

    private final ByteBuffer bytes = ByteBuffer.allocate(CAPACITY);
    private final UnsafeBuffer frames = new UnsafeBuffer(bytes);
    private int head;
    private int sent;
    private int tail;
    private int count;

    int count() {
        return count;
    }

    /** Returns whether the sender must wait. The limit is half the buffer, so compacting frees more than it moves. */
    boolean isFull() {
        return count >= Protocol.WINDOW || tail - head > CAPACITY / 2;
    }

    int unsentBytes() {
        return tail - sent;
    }

    void add(byte[] source, int length) {
        if (tail + length > CAPACITY) {
            bytes.limit(tail).position(head).compact();
            sent -= head;
            tail -= head;
            head = 0;
        }
        System.arraycopy(source, 0, bytes.array(), tail, length);
        tail += length;
        count++;
    }

    void removeOldest() {
        head += Frames.length(frames, head);
        if (--count == 0) {
            head = 0;
            sent = 0;
            tail = 0;
        }
    }

    void writeTo(Connection connection) throws IOException {
        // Limit each write to what a socket can take, because the JDK copies all that it is given to a native buffer.
        sent += connection.write(bytes.limit(Math.min(tail, sent + MAX_WRITE)).position(sent));
    }

    /** Marks every command as unsent, so that a new connection sends them all again. */
    void rewind() {
        sent = head;
    }
}
