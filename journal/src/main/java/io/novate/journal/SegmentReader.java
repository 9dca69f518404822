package io.novate.journal;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.RecordBuilder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.zip.CRC32C;
import org.agrona.BitUtil;
import org.agrona.CloseHelper;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Reads the records in one Chronicle Queue file. Chronicle's own tailer treats a zeroed length as the end of the data
 * and cannot look beyond it, so this class walks the excerpts itself. Each excerpt starts at a multiple of four bytes,
 * with a 32-bit header that holds two flags and a length. Not thread-safe.
 */
final class SegmentReader implements AutoCloseable {
    private static final int NOT_COMPLETE = 0x8000_0000;
    private static final int METADATA = 0x4000_0000;
    private static final int WINDOW_BYTES = 256 * 1024;

    private final Path file;
    private final FileChannel channel;
    private final byte[] bytes = new byte[WINDOW_BYTES];
    private final ByteBuffer reading = ByteBuffer.wrap(bytes);
    private final UnsafeBuffer window = new UnsafeBuffer(bytes);
    private final UnsafeBuffer frames = new UnsafeBuffer(new byte[RecordBuilder.MAX_LENGTH]);
    private final CRC32C crc = new CRC32C();
    private long windowStart;
    private int windowLength;

    /** Where the next excerpt starts. */
    private long position;

    private long recordStart;

    /** What the file holds after its last valid record. */
    enum Tail {
        /** Only zeros, or records that a running writer has added since. */
        CLEAN,
        /** Part of one batch, as a crash during its flush would leave. */
        TORN,
        /** A record of a later batch. So the invalid record had been forced to disk, and was damaged afterwards. */
        LATER_BATCH,
        /** Too few zeros. A writer always leaves zeros at the end, so the file has been truncated. */
        TRUNCATED
    }

    SegmentReader(Path file) throws IOException {
        this.file = file;
        this.channel = FileChannel.open(file, StandardOpenOption.READ);
    }

    /** Moves to the next record. Returns false if what follows is not a complete and valid record. */
    boolean next() throws IOException {
        while (load(position, Integer.BYTES)) {
            int header = intAt(position);
            int length = header & ~(NOT_COMPLETE | METADATA);
            long content = position + Integer.BYTES;
            boolean isRecord = (header & METADATA) == 0;
            if (length == 0 || (header & NOT_COMPLETE) != 0 || (isRecord && !fillsExcerpt(content, length))) {
                return false;
            }
            position = content + BitUtil.align(length, Integer.BYTES);
            if (isRecord) {
                recordStart = content;
                return true;
            }
        }
        return false;
    }

    /** Moves to the next record, reading the file again if the record was written after the last read. */
    boolean nextWritten() throws IOException {
        if (next()) {
            return true;
        }
        windowLength = 0;
        return next();
    }

    private boolean fillsExcerpt(long start, int excerptLength) throws IOException {
        return isRecord(start)
                && BitUtil.align(intAt(start + RecordLayout.LENGTH), Integer.BYTES)
                        == BitUtil.align(excerptLength, Integer.BYTES);
    }

    private boolean isRecord(long start) throws IOException {
        if (!load(start, RecordLayout.FRAMES) || intAt(start) != RecordLayout.MAGIC) {
            return false;
        }
        int length = intAt(start + RecordLayout.LENGTH);
        return length > RecordLayout.FRAMES
                && length <= RecordLayout.MAX_LENGTH
                && load(start, length)
                && intAt(start + RecordLayout.CRC) == RecordLayout.checksum(crc, bytes, index(start), length);
    }

    /** Points a cursor at the current record, and copies out the journal digest that it carries. */
    void read(CommandRecord record, byte[] digest) {
        int length = intAt(recordStart + RecordLayout.CONTENT);
        window.getBytes(index(recordStart) + RecordLayout.DIGEST, digest);
        ZeroWordCodec.unpack(bytes, index(recordStart) + RecordLayout.FRAMES, frames.byteArray(), length);
        record.wrap(frames, 0, length);
    }

    /** Computes the digest that the current record should carry. */
    byte[] digestAfter(byte[] previous, JournalDigest digest) {
        return digest.after(previous, bytes, index(recordStart), intAt(recordStart + RecordLayout.LENGTH));
    }

    /**
     * Classifies the rest of the file, after {@link #next} has returned false.
     *
     * @param missing the sequence number that would have come next
     */
    Tail examineTail(long missing) throws IOException {
        long end = position;
        Tail tail = scan(missing);
        windowLength = 0;
        boolean writtenSince = next();
        position = end;
        return writtenSince ? Tail.CLEAN : tail;
    }

    private Tail scan(long missing) throws IOException {
        Tail tail = Tail.CLEAN;
        int trailingZeros = 0;
        for (long at = position; load(at, Integer.BYTES); at += Integer.BYTES) {
            int word = intAt(at);
            trailingZeros = word == 0 ? trailingZeros + 1 : 0;
            if (word != 0) {
                tail = Tail.TORN;
            }
            if (word == RecordLayout.MAGIC
                    && isRecord(at)
                    && window.getLong(index(at) + RecordLayout.BATCH, ByteOrder.LITTLE_ENDIAN) > missing) {
                return Tail.LATER_BATCH;
            }
        }
        // Records also contain short runs of zeros, so only a long run counts as the writer's padding.
        return trailingZeros < 64 ? Tail.TRUNCATED : tail;
    }

    /** Loads a range of the file into the window. Returns false if the file ends before the range does. */
    private boolean load(long start, int length) throws IOException {
        if (start < windowStart || start + length > windowStart + windowLength) {
            reading.clear();
            int read = 0;
            while (read >= 0 && reading.position() < length) {
                read = channel.read(reading, start + reading.position());
            }
            windowStart = start;
            windowLength = reading.position();
        }
        return start + length <= windowStart + windowLength;
    }

    private int index(long at) {
        return (int) (at - windowStart);
    }

    private int intAt(long at) {
        return window.getInt(index(at), ByteOrder.LITTLE_ENDIAN);
    }

    Path file() {
        return file;
    }

    long position() {
        return position;
    }

    @Override
    public void close() {
        CloseHelper.quietClose(channel);
    }
}
