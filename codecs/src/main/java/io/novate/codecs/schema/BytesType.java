package io.novate.codecs.schema;

import java.util.HexFormat;
import org.agrona.concurrent.UnsafeBuffer;

/** Raw bytes, shown in hexadecimal: a nonce or a proof. */
record BytesType(int length) implements FieldType {
    @Override
    public boolean isAbsent(byte[] bytes, int at) {
        return false;
    }

    @Override
    public void putAbsent(UnsafeBuffer buffer, int offset) {
        buffer.setMemory(offset, length, (byte) 0);
    }

    @Override
    public boolean isValid(byte[] bytes, int at) {
        return true;
    }

    @Override
    public boolean parse(String text, UnsafeBuffer buffer, int offset) {
        if (text.length() != 2 * length || !text.chars().allMatch(HexFormat::isHexDigit)) {
            return false;
        }
        buffer.putBytes(offset, HexFormat.of().parseHex(text));
        return true;
    }

    @Override
    public String format(UnsafeBuffer buffer, int offset) {
        byte[] bytes = new byte[length];
        buffer.getBytes(offset, bytes);
        return HexFormat.of().formatHex(bytes);
    }

    @Override
    public String expectation() {
        return 2 * length + " hexadecimal digits";
    }
}
