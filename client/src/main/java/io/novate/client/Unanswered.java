package io.novate.client;

import io.novate.codecs.Frames;
import io.novate.codecs.Protocol;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** The commands that have no answer yet, oldest first, and how many of their bytes this connection has sent. */
final class Unanswered {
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

    /** Half full is full, so that making room never moves more than it frees. */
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

    void writeTo(Link link) throws IOException {
        // The JDK copies all that it is offered into a native buffer, so it is offered no more than a socket will take.
        sent += link.write(bytes.limit(Math.min(tail, sent + MAX_WRITE)).position(sent));
    }

    /** A new connection has been sent none of them. */
    void rewind() {
        sent = head;
    }
}
