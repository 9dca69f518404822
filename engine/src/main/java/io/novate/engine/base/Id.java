package io.novate.engine.base;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/** An id, with the four words that it fills in a message, so that it can be compared and written without decoding. */
public record Id(String text, long first, long second, long third, long fourth) {
    public static final int LENGTH = 32;

    public static Id of(String text) {
        UnsafeBuffer bytes = new UnsafeBuffer(Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), LENGTH));
        return new Id(text, word(bytes, 0, 0), word(bytes, 0, 1), word(bytes, 0, 2), word(bytes, 0, 3));
    }

    /** One of the words of the id at an offset. They are big-endian, so they sort as the text does. */
    public static long word(UnsafeBuffer buffer, int offset, int index) {
        return buffer.getLong(offset + index * Long.BYTES, ByteOrder.BIG_ENDIAN);
    }

    public static int hash(long first, long second, long third, long fourth) {
        long mixed = first
                + second * 0xC2B2_AE3D_27D4_EB4FL
                + third * 0x1656_67B1_9E37_79F9L
                + fourth * 0x27D4_EB2F_1656_67C5L;
        return (int) (Draws.mix(mixed) >>> 32);
    }

    /** Writes this id into the field at an offset in the encoder's block. */
    public void put(MessageEncoderFlyweight encoder, int field) {
        int at = encoder.offset() + field;
        encoder.buffer().putLong(at, first, ByteOrder.BIG_ENDIAN);
        encoder.buffer().putLong(at + 8, second, ByteOrder.BIG_ENDIAN);
        encoder.buffer().putLong(at + 16, third, ByteOrder.BIG_ENDIAN);
        encoder.buffer().putLong(at + 24, fourth, ByteOrder.BIG_ENDIAN);
    }

    @Override
    public String toString() {
        return text;
    }
}
