package io.novate.codecs.schema;

import io.novate.codecs.Bytes;
import org.agrona.concurrent.UnsafeBuffer;

/** Printable ASCII, padded with zero bytes: an id or a currency code. */
record AsciiType(int length) implements FieldType {
    private static final int ID_LENGTH = 32;
    private static final long EACH_BYTE = 0x0101_0101_0101_0101L;

    @Override
    public boolean isAbsent(byte[] bytes, int at) {
        return bytes[at] == 0;
    }

    @Override
    public void putAbsent(UnsafeBuffer buffer, int offset) {
        buffer.setMemory(offset, length, (byte) 0);
    }

    @Override
    public boolean isValid(byte[] bytes, int at) {
        if (length == ID_LENGTH) {
            return isId(
                    Bytes.getLong(bytes, at),
                    Bytes.getLong(bytes, at + 8),
                    Bytes.getLong(bytes, at + 16),
                    Bytes.getLong(bytes, at + 24));
        }
        int end = at;
        while (end < at + length && bytes[end] >= ' ' && bytes[end] <= '~') {
            end++;
        }
        while (end < at + length && bytes[end] == 0) {
            end++;
        }
        return end == at + length;
    }

    /** Checks a 32-byte id eight bytes at a time. This is on the trade path, and a trade has four ids. */
    private static boolean isId(long first, long second, long third, long fourth) {
        return isPrintableUpToPadding(first)
                && follows(first, second)
                && follows(second, third)
                && follows(third, fourth);
    }

    /** Returns whether a word is valid after the previous one: it is all padding, or the padding has not yet begun. */
    private static boolean follows(long previous, long word) {
        return word == 0 || (previous >>> 56 != 0 && isPrintableUpToPadding(word));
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
