package io.novate.codecs.state;

import io.novate.codecs.Sha256;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Collection;
import java.util.function.Consumer;

/**
 * Writes state as big-endian 64-bit numbers and length-prefixed bytes, and passes it to a sink in blocks. Not
 * thread-safe.
 */
public final class StateWriter {
    static final int BLOCK_LENGTH = 64 * 1024;

    private final ByteBuffer block = ByteBuffer.allocate(BLOCK_LENGTH);
    private final Consumer<ByteBuffer> sink;

    /** The sink must consume each block before it returns, because the block is reused. */
    public StateWriter(Consumer<ByteBuffer> sink) {
        this.sink = sink;
    }

    /** Returns the SHA-256 of everything that {@code state} writes. */
    public static byte[] digestOf(Consumer<StateWriter> state) {
        MessageDigest digest = Sha256.create();
        StateWriter writer = new StateWriter(digest::update);
        state.accept(writer);
        writer.flush();
        return digest.digest();
    }

    public StateWriter number(long value) {
        if (block.remaining() < Long.BYTES) {
            flush();
        }
        block.putLong(value);
        return this;
    }

    public StateWriter flag(boolean value) {
        return number(value ? 1 : 0);
    }

    public StateWriter text(String value) {
        return bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    /**
     * Writes an enum constant by name. Renaming a stored constant would therefore change digests and break snapshots.
     */
    public StateWriter constant(Enum<?> value) {
        return text(value.name());
    }

    public StateWriter numbers(long[] values) {
        number(values.length);
        for (long value : values) {
            number(value);
        }
        return this;
    }

    /** Writes what remains of a buffer, with no count before it. */
    public void numbers(LongBuffer values) {
        while (values.hasRemaining()) {
            if (block.remaining() < Long.BYTES) {
                flush();
            }
            int part = Math.min(block.remaining() / Long.BYTES, values.remaining());
            block.asLongBuffer().put(values.slice().limit(part));
            block.position(block.position() + part * Long.BYTES);
            values.position(values.position() + part);
        }
    }

    public StateWriter bytes(byte[] value) {
        number(value.length);
        int done = 0;
        while (done < value.length) {
            if (!block.hasRemaining()) {
                flush();
            }
            int part = Math.min(block.remaining(), value.length - done);
            block.put(value, done, part);
            done += part;
        }
        return this;
    }

    /** Writes a count, then each item. */
    public <T> StateWriter each(Collection<T> items, Consumer<T> writeItem) {
        number(items.size());
        items.forEach(writeItem);
        return this;
    }

    public void flush() {
        sink.accept(block.flip());
        block.clear();
    }
}
