package io.novate.server;

import io.novate.codecs.FrameBuffer;
import io.novate.codecs.net.Transport;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** The bytes waiting to be written to one connection. Only the gateway thread may use it. */
final class Outbox {
    /**
     * The most bytes passed to one write. The JDK copies all of them to a native buffer, even if the socket takes
     * fewer.
     */
    private static final int MAX_WRITE = 256 * 1024;

    private ByteBuffer bytes = ByteBuffer.allocate(4096);
    private int head;
    private int tail;

    int size() {
        return tail - head;
    }

    void add(FrameBuffer frames) {
        add(frames.buffer(), 0, frames.length());
    }

    void add(UnsafeBuffer source, int offset, int length) {
        if (tail + length > bytes.capacity()) {
            int size = size();
            ByteBuffer target =
                    2 * (size + length) > bytes.capacity() ? ByteBuffer.allocate(2 * (size + length)) : bytes;
            System.arraycopy(bytes.array(), head, target.array(), 0, size);
            bytes = target;
            head = 0;
            tail = size;
        }
        source.getBytes(offset, bytes.array(), tail, length);
        tail += length;
    }

    /** Writes as much as the socket will take, and returns whether it took any. */
    boolean writeTo(Transport channel) throws IOException {
        int before = size();
        int offered = 0;
        int written = 0;
        while (size() > 0 && written == offered) {
            offered = Math.min(size(), MAX_WRITE);
            written = channel.write(bytes.limit(head + offered).position(head));
            head += written;
        }
        boolean took = size() < before;
        if (size() == 0) {
            head = 0;
            tail = 0;
        }
        return took;
    }
}
