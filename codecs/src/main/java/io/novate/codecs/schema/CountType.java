package io.novate.codecs.schema;

import io.novate.codecs.Bytes;
import java.nio.ByteOrder;
import java.util.regex.Pattern;
import org.agrona.concurrent.UnsafeBuffer;

/** A 64-bit whole number. {@code Long.MIN_VALUE} stands for an absent value. */
record CountType() implements FieldType {
    private static final Pattern DIGITS = Pattern.compile("[+-]?[0-9]+");

    @Override
    public int length() {
        return Long.BYTES;
    }

    @Override
    public boolean isAbsent(byte[] bytes, int at) {
        return Bytes.getLong(bytes, at) == Long.MIN_VALUE;
    }

    @Override
    public void putAbsent(UnsafeBuffer buffer, int offset) {
        buffer.putLong(offset, Long.MIN_VALUE, ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public boolean isValid(byte[] bytes, int at) {
        return true;
    }

    @Override
    public boolean parse(String text, UnsafeBuffer buffer, int offset) {
        if (!DIGITS.matcher(text).matches()) {
            return false;
        }
        try {
            long value = Long.parseLong(text);
            buffer.putLong(offset, value, ByteOrder.LITTLE_ENDIAN);
            return value != Long.MIN_VALUE;
        } catch (NumberFormatException tooLarge) {
            return false;
        }
    }

    @Override
    public String format(UnsafeBuffer buffer, int offset) {
        return Long.toString(buffer.getLong(offset, ByteOrder.LITTLE_ENDIAN));
    }

    @Override
    public String expectation() {
        return "a whole number, in plain digits, that fits 64 bits";
    }

    @Override
    public boolean isNumeric() {
        return true;
    }
}
