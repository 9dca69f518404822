package io.novate.engine.base;

import io.novate.codecs.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.agrona.sbe.MessageEncoderFlyweight;

/**
 * An id as text and as the four 64-bit words that it fills in a message. The words let it be compared and written
 * without decoding.
 */
public record Id(String text, long first, long second, long third, long fourth) {
    public static final int LENGTH = 32;

    public static Id of(String text) {
        byte[] bytes = Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), LENGTH);
        return new Id(text, word(bytes, 0, 0), word(bytes, 0, 1), word(bytes, 0, 2), word(bytes, 0, 3));
    }

    /** Reads word 0, 1, 2 or 3 of the id that starts at an offset in a message. */
    public static long word(byte[] bytes, int at, int index) {
        return Bytes.getLong(bytes, at + index * Long.BYTES);
    }

    public static String text(byte[] bytes, int at) {
        return new String(bytes, at, LENGTH, StandardCharsets.US_ASCII).replace("\0", "");
    }

    public static int hash(long first, long second, long third, long fourth) {
        long sum = first + Long.rotateLeft(second, 13) + Long.rotateLeft(third, 29) + Long.rotateLeft(fourth, 43);
        sum *= 0xBF58_476D_1CE4_E5B9L;
        return (int) (((sum ^ (sum >>> 29)) * 0x9E37_79B9_7F4A_7C15L) >>> 32);
    }

    public void put(byte[] bytes, int at) {
        Bytes.putLong(bytes, at, first);
        Bytes.putLong(bytes, at + 8, second);
        Bytes.putLong(bytes, at + 16, third);
        Bytes.putLong(bytes, at + 24, fourth);
    }

    /** Writes this id into the field at an offset in the encoder's block. */
    public void put(MessageEncoderFlyweight encoder, int field) {
        put(encoder.buffer().byteArray(), encoder.offset() + field);
    }

    @Override
    public String toString() {
        return text;
    }
}
