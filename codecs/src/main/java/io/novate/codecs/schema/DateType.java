package io.novate.codecs.schema;

import io.novate.codecs.Bytes;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * A date, stored as days since 1970. The allowed range is narrow, so that a Buddhist-era year such as 2569 is rejected
 * and is not read as a date in the far future.
 */
record DateType() implements FieldType {
    private static final long FIRST = LocalDate.of(1900, 1, 1).toEpochDay();
    private static final long LAST = LocalDate.of(2399, 12, 31).toEpochDay();

    @Override
    public int length() {
        return Integer.BYTES;
    }

    @Override
    public boolean isAbsent(byte[] bytes, int at) {
        return Bytes.getInt(bytes, at) == Integer.MIN_VALUE;
    }

    @Override
    public void putAbsent(UnsafeBuffer buffer, int offset) {
        buffer.putInt(offset, Integer.MIN_VALUE, ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public boolean isValid(byte[] bytes, int at) {
        return inRange(Bytes.getInt(bytes, at));
    }

    @Override
    public boolean parse(String text, UnsafeBuffer buffer, int offset) {
        try {
            long day = LocalDate.parse(text).toEpochDay();
            buffer.putInt(offset, (int) day, ByteOrder.LITTLE_ENDIAN);
            return inRange(day);
        } catch (DateTimeException notADate) {
            return false;
        }
    }

    @Override
    public String format(UnsafeBuffer buffer, int offset) {
        return LocalDate.ofEpochDay(day(buffer, offset)).toString();
    }

    @Override
    public String expectation() {
        return "a date such as 2026-03-27, from 1900 to 2399";
    }

    private static boolean inRange(long day) {
        return day >= FIRST && day <= LAST;
    }

    private static int day(UnsafeBuffer buffer, int offset) {
        return buffer.getInt(offset, ByteOrder.LITTLE_ENDIAN);
    }
}
