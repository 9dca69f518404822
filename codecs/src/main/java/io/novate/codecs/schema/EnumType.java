package io.novate.codecs.schema;

import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * One of a list of words, stored as a code of one or two bytes. A code with all bits set stands for an absent value.
 */
final class EnumType implements FieldType {
    private final int length;
    private final NavigableMap<Integer, String> words;
    private final BitSet codes = new BitSet();

    EnumType(int length, Map<Integer, String> words) {
        this.length = length;
        this.words = new TreeMap<>(words);
        words.keySet().forEach(codes::set);
    }

    @Override
    public int length() {
        return length;
    }

    @Override
    public boolean isAbsent(byte[] bytes, int at) {
        return (bytes[at] & bytes[at + length - 1]) == -1;
    }

    @Override
    public void putAbsent(UnsafeBuffer buffer, int offset) {
        putCode(buffer, offset, -1);
    }

    @Override
    public boolean isValid(byte[] bytes, int at) {
        return codes.get(code(bytes, at));
    }

    @Override
    public boolean parse(String text, UnsafeBuffer buffer, int offset) {
        for (Map.Entry<Integer, String> word : words.entrySet()) {
            if (word.getValue().equalsIgnoreCase(text)) {
                putCode(buffer, offset, word.getKey());
                return true;
            }
        }
        return false;
    }

    @Override
    public String format(UnsafeBuffer buffer, int offset) {
        int code = code(buffer.byteArray(), buffer.wrapAdjustment() + offset);
        return words.getOrDefault(code, Integer.toString(code));
    }

    @Override
    public String expectation() {
        return String.join(" or ", words.values());
    }

    private int code(byte[] bytes, int at) {
        return (bytes[at] & 0xFF) | (length == 1 ? 0 : (bytes[at + 1] & 0xFF) << Byte.SIZE);
    }

    private void putCode(UnsafeBuffer buffer, int offset, int code) {
        if (length == 1) {
            buffer.putByte(offset, (byte) code);
        } else {
            buffer.putShort(offset, (short) code, ByteOrder.LITTLE_ENDIAN);
        }
    }
}
