package io.novate.codecs.schema;

import io.novate.codecs.Bytes;
import io.novate.codecs.Decimals;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.ByteOrder;
import java.util.StringJoiner;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * One or more mantissas, followed by the exponent that they share. In text, commas separate the values. If
 * {@code mayBeFewer} is set, a list may be shorter than {@code count}, and its remaining values are absent.
 */
record DecimalType(int count, boolean mayBeFewer) implements FieldType {
    private static final Pattern PLAIN = Pattern.compile("[+-]?(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)");
    private static final int MAX_CHARACTERS = 64;

    @Override
    public int length() {
        return count * Long.BYTES + 1;
    }

    @Override
    public boolean isAbsent(byte[] bytes, int at) {
        return Bytes.getLong(bytes, at) == Long.MIN_VALUE;
    }

    @Override
    public void putAbsent(UnsafeBuffer buffer, int offset) {
        for (int i = 0; i < count; i++) {
            buffer.putLong(offset + i * Long.BYTES, Long.MIN_VALUE, ByteOrder.LITTLE_ENDIAN);
        }
        buffer.putByte(offset + count * Long.BYTES, Byte.MIN_VALUE);
    }

    @Override
    public boolean isValid(byte[] bytes, int at) {
        for (int i = 1; i < count; i++) {
            if (isAbsent(bytes, at + i * Long.BYTES) ? !mayBeFewer : isAbsent(bytes, at + (i - 1) * Long.BYTES)) {
                return false;
            }
        }
        return Math.abs(bytes[at + count * Long.BYTES]) <= Decimals.MAX_EXPONENT;
    }

    @Override
    public boolean parse(String text, UnsafeBuffer buffer, int offset) {
        String[] parts = text.split(",", -1);
        if (parts.length > count || (parts.length < count && !mayBeFewer)) {
            return false;
        }
        BigDecimal[] values = new BigDecimal[parts.length];
        putAbsent(buffer, offset);
        for (int i = 0; i < parts.length; i++) {
            if (parts[i].length() > MAX_CHARACTERS || !PLAIN.matcher(parts[i]).matches()) {
                return false;
            }
            values[i] = new BigDecimal(parts[i]);
        }
        // Keep the scale as written if it fits, so that a dump reads back unchanged. Otherwise drop trailing zeros.
        return put(values, BigDecimal::scale, buffer, offset) || put(values, DecimalType::leastScale, buffer, offset);
    }

    /**
     * Returns the smallest scale that holds a value. Zero fits any scale, so it must not limit a list's other values.
     */
    private static int leastScale(BigDecimal value) {
        return value.signum() == 0
                ? -Decimals.MAX_EXPONENT
                : value.stripTrailingZeros().scale();
    }

    private boolean put(BigDecimal[] values, ToIntFunction<BigDecimal> scaleOf, UnsafeBuffer buffer, int offset) {
        int scale = -Decimals.MAX_EXPONENT;
        for (BigDecimal value : values) {
            scale = Math.max(scale, scaleOf.applyAsInt(value));
        }
        for (int i = 0; i < values.length; i++) {
            BigInteger mantissa =
                    values[i].setScale(scale, RoundingMode.UNNECESSARY).unscaledValue();
            if (mantissa.abs().bitLength() >= Long.SIZE) {
                return false;
            }
            buffer.putLong(offset + i * Long.BYTES, mantissa.longValue(), ByteOrder.LITTLE_ENDIAN);
        }
        buffer.putByte(offset + count * Long.BYTES, (byte) -scale);
        return scale <= Decimals.MAX_EXPONENT;
    }

    @Override
    public String format(UnsafeBuffer buffer, int offset) {
        StringJoiner text = new StringJoiner(",");
        for (int i = 0; i < count && mantissa(buffer, offset, i) != Long.MIN_VALUE; i++) {
            text.add(BigDecimal.valueOf(mantissa(buffer, offset, i), -exponent(buffer, offset))
                    .toPlainString());
        }
        return text.toString();
    }

    @Override
    public String canonical(UnsafeBuffer buffer, int offset) {
        return Stream.of(format(buffer, offset).split(","))
                .map(value -> new BigDecimal(value).stripTrailingZeros().toPlainString())
                .collect(Collectors.joining(","));
    }

    @Override
    public String expectation() {
        return count == 1
                ? "a number such as -1234.5, of up to 18 digits, with no thousands separator"
                : (mayBeFewer ? "up to " : "") + count + " numbers with commas between them";
    }

    @Override
    public boolean isNumeric() {
        return count == 1;
    }

    private static long mantissa(UnsafeBuffer buffer, int offset, int index) {
        return buffer.getLong(offset + index * Long.BYTES, ByteOrder.LITTLE_ENDIAN);
    }

    private int exponent(UnsafeBuffer buffer, int offset) {
        return buffer.getByte(offset + count * Long.BYTES);
    }
}
