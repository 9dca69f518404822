package io.novate.codecs.state;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Reads what a {@link StateWriter} wrote. The caller must first verify the bytes' checksum. Not thread-safe. */
public final class StateReader {
    private final ByteBuffer block =
            ByteBuffer.allocate(StateWriter.BLOCK_LENGTH).flip();
    private final Consumer<ByteBuffer> source;

    /** The source puts as many bytes as it can into the block it is given. */
    public StateReader(Consumer<ByteBuffer> source) {
        this.source = source;
    }

    public long number() {
        need(Long.BYTES);
        return block.getLong();
    }

    public int smallNumber() {
        return Math.toIntExact(number());
    }

    public boolean flag() {
        return number() != 0;
    }

    public String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    public <E extends Enum<E>> E constant(Class<E> type) {
        return Enum.valueOf(type, text());
    }

    public long[] numbers() {
        long[] values = new long[smallNumber()];
        Arrays.setAll(values, i -> number());
        return values;
    }

    public byte[] bytes() {
        byte[] value = new byte[smallNumber()];
        int done = 0;
        while (done < value.length) {
            need(1);
            int part = Math.min(block.remaining(), value.length - done);
            block.get(value, done, part);
            done += part;
        }
        return value;
    }

    /** Reads a count, then that many items. */
    public void each(Runnable readItem) {
        for (long left = number(); left > 0; left--) {
            readItem.run();
        }
    }

    /** Reads a count, then that many items, and returns them in a list. */
    public <T> List<T> list(Supplier<T> readItem) {
        List<T> items = new ArrayList<>();
        each(() -> items.add(readItem.get()));
        return items;
    }

    private void need(int bytes) {
        if (block.remaining() < bytes) {
            source.accept(block.compact());
            block.flip();
            if (block.remaining() < bytes) {
                throw new IllegalStateException("the state ends early");
            }
        }
    }
}
