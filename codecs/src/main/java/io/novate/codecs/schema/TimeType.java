package io.novate.codecs.schema;

import io.novate.codecs.Bytes;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import org.agrona.concurrent.UnsafeBuffer;

/** An instant, stored as nanoseconds since 1970 in UTC. A value with all bits set stands for an absent value. */
record TimeType() implements FieldType {
    @Override
    public int length() {
        return Long.BYTES;
    }

    @Override
    public boolean isAbsent(byte[] bytes, int at) {
        return Bytes.getLong(bytes, at) == -1;
    }

    @Override
    public void putAbsent(UnsafeBuffer buffer, int offset) {
        buffer.putLong(offset, -1);
    }

    @Override
    public boolean isValid(byte[] bytes, int at) {
        return Bytes.getLong(bytes, at) >= 0;
    }

    @Override
    public boolean parse(String text, UnsafeBuffer buffer, int offset) {
        try {
            long ns = Duration.between(Instant.EPOCH, Instant.parse(text)).toNanos();
            buffer.putLong(offset, ns, ByteOrder.LITTLE_ENDIAN);
            return ns >= 0;
        } catch (DateTimeException | ArithmeticException notATime) {
            return false;
        }
    }

    @Override
    public String format(UnsafeBuffer buffer, int offset) {
        return Instant.EPOCH
                .plusNanos(buffer.getLong(offset, ByteOrder.LITTLE_ENDIAN))
                .toString();
    }

    @Override
    public String expectation() {
        return "an instant such as 2026-03-27T09:45:00Z";
    }
}
