package io.novate.codecs.schema;

import java.nio.ByteOrder;
import org.agrona.concurrent.UnsafeBuffer;

/** Printable ASCII, padded with zero bytes: an id or a currency code. */
record AsciiType(int length) implements FieldType {
    private static final long EACH_BYTE = 0x0101_0101_0101_0101L;

    @Override
    public boolean isAbsent(UnsafeBuffer buffer, int offset) {
        return buffer.getByte(offset) == 0;
    }

    @Override
    public void putAbsent(UnsafeBuffer buffer, int offset) {
        buffer.setMemory(offset, length, (byte) 0);
    }

    /** Eight bytes at a time, because a trade has four ids. */
    @Override
    public boolean isSound(UnsafeBuffer buffer, int offset) {
        boolean ended = false;
        for (int at = 0; at < length; at += Long.BYTES) {
            long word = word(buffer, offset + at, length - at);
            if (word != 0 && (ended || !isPrintableUpToPadding(word))) {
                return false;
            }
            ended = word >>> 56 == 0;
        }
        return true;
    }

    private static long word(UnsafeBuffer buffer, int offset, int available) {
        if (available >= Long.BYTES) {
            return buffer.getLong(offset, ByteOrder.LITTLE_ENDIAN);
        }
        long word = 0;
        for (int i = 0; i < available; i++) {
            word |= (buffer.getByte(offset + i) & 0xFFL) << (i * Byte.SIZE);
        }
        return word;
    }

    private static boolean isPrintableUpToPadding(long word) {
        long used = -1L >>> (Long.numberOfLeadingZeros(word) & ~7);
        long filled = word | (~used & (' ' * EACH_BYTE));
        // A byte's top bit ends up set if it was set already, if the byte is below a space, or if it is DEL.
        return ((filled | (filled - ' ' * EACH_BYTE) | (filled + EACH_BYTE)) & (EACH_BYTE << 7)) == 0;
    }

    @Override
    public boolean parse(String text, UnsafeBuffer buffer, int offset) {
        if (text.isEmpty() || text.length() > length) {
            return false;
        }
        putAbsent(buffer, offset);
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~') {
                return false;
            }
            buffer.putByte(offset + i, (byte) c);
        }
        return true;
    }

    @Override
    public String format(UnsafeBuffer buffer, int offset) {
        int end = 0;
        while (end < length && buffer.getByte(offset + end) != 0) {
            end++;
        }
        return buffer.getStringWithoutLengthAscii(offset, end);
    }

    @Override
    public String expectation() {
        return "printable ASCII of up to " + length + " characters";
    }
}
