package io.novate.journal;

import io.novate.codecs.CommandRecord;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Appends records, and forces them to disk in batches. One thread appends and forces; any thread may raise the mark.
 * After a failure nothing is known about what reached the disk, so the writer must be abandoned, never retried.
 */
public final class JournalWriter {
    public static final long DEFAULT_SEGMENT_BYTES = 1L << 30;

    /** A full disk would arrive as a fault in mapped memory, so the writer stops while there is still room. */
    private static final long RESERVE_BYTES = 64 << 20;

    private static final long SPACE_CHECK_BYTES = RESERVE_BYTES / 2;

    private final DataDirectory directory;
    private final long segmentBytes;
    private final JournalDigest digest = new JournalDigest();
    private final CRC32C crc = new CRC32C();
    private final byte[] bytes = new byte[RecordLayout.MAX_LENGTH];
    private final UnsafeBuffer scratch = new UnsafeBuffer(bytes);
    private @Nullable SegmentWriter segment;
    private byte[] soFar;
    private int segmentNumber;
    private long lastSequence;
    private volatile long durableSequence;
    private long untilSpaceCheck;
    private HighWaterMark mark;

    /** Goes on from where a reader has found the end of the journal. */
    public JournalWriter(DirectoryLock lock, JournalReader atEnd, long segmentBytes) {
        this.directory = lock.directory();
        this.segmentBytes = segmentBytes;
        soFar = atEnd.digest().clone();
        lastSequence = atEnd.lastSequence();
        durableSequence = lastSequence;
        segmentNumber = directory.lastSegment();
        mark = atEnd.mark();
    }

    /** Forces what a killed writer left in the page cache, before anything is built on it or answered from it. */
    public static void settle(DirectoryLock lock) {
        DataDirectory directory = lock.directory();
        Path file = directory.segmentFile(HighWaterMark.read(directory).segment());
        try {
            if (file != null) {
                DurableFiles.force(file);
            }
        } catch (IOException e) {
            throw DataException.cannotWrite(directory.journal(), e);
        }
    }

    /** Appends the next record, and returns the journal's digest in an array that the next call overwrites. */
    public byte[] append(CommandRecord record) {
        if (record.firstSequence() != lastSequence + 1) {
            throw new IllegalStateException("record " + record.firstSequence() + " does not follow " + lastSequence);
        }
        UnsafeBuffer frames = record.buffer();
        scratch.putInt(RecordLayout.CONTENT, frames.capacity(), ByteOrder.LITTLE_ENDIAN);
        int length = ZeroWordCodec.pack(
                frames.byteArray(), frames.wrapAdjustment(), frames.capacity(), bytes, RecordLayout.FRAMES);
        try {
            checkSpace(length);
            SegmentWriter target = segmentForNextRecord();
            soFar = digest.after(soFar, bytes, 0, length);
            scratch.putInt(0, RecordLayout.MAGIC, ByteOrder.LITTLE_ENDIAN);
            scratch.putInt(RecordLayout.LENGTH, length, ByteOrder.LITTLE_ENDIAN);
            scratch.putLong(RecordLayout.BATCH, durableSequence + 1, ByteOrder.LITTLE_ENDIAN);
            scratch.putBytes(RecordLayout.DIGEST, soFar);

            scratch.putInt(RecordLayout.CRC, RecordLayout.checksum(crc, bytes, 0, length), ByteOrder.LITTLE_ENDIAN);
            target.append(bytes, length);
            lastSequence = record.lastSequence();
            return soFar;
        } catch (IOException | InternalError e) {
            throw DataException.cannotWrite(directory.segment(segmentNumber), e);
        }
    }

    /** Returns once every record appended so far is on disk. */
    public void force() {
        if (segment != null && durableSequence < lastSequence) {
            try {
                segment.force();
            } catch (IOException e) {
                throw DataException.cannotWrite(directory.segment(segmentNumber), e);
            }
            durableSequence = lastSequence;
        }
    }

    /** The last command that is on disk. */
    public long durableSequence() {
        return durableSequence;
    }

    /** Brings the high-water mark up to what has been forced. */
    public synchronized void raiseMark() {
        if (mark.sequence() < durableSequence) {
            writeMark(mark.segment(), false);
        }
    }

    private synchronized void writeMark(int newestSegment, boolean clean) {
        HighWaterMark raised = new HighWaterMark(durableSequence, newestSegment, clean);
        if (!raised.equals(mark)) {
            raised.write(directory);
            mark = raised;
        }
    }

    /** A segment ends only between batches, so one flush covers a batch. */
    private SegmentWriter segmentForNextRecord() throws IOException {
        if (segment != null && (segment.length() < segmentBytes || durableSequence < lastSequence)) {
            return segment;
        }
        finishSegment();
        SegmentWriter fresh = new SegmentWriter(directory, ++segmentNumber);
        segment = fresh;
        writeMark(segmentNumber, false);
        return fresh;
    }

    private void finishSegment() throws IOException {
        if (segment != null) {
            segment.finish();
            segment = null;
        }
    }

    private void checkSpace(int length) {
        untilSpaceCheck -= length;
        if (untilSpaceCheck < 0) {
            long free = directory.root().toFile().getUsableSpace();
            if (free < RESERVE_BYTES) {
                throw DataException.cannotWrite(
                        directory.root(),
                        "the disk has " + (free >> 20) + " MiB free, and the journal needs " + (RESERVE_BYTES >> 20)
                                + "; free some space and start again");
            }
            untilSpaceCheck = SPACE_CHECK_BYTES;
        }
    }

    /** Stops in good order, once the thread that appends has ended. */
    public synchronized void close() {
        force();
        try {
            finishSegment();
        } catch (IOException e) {
            throw DataException.cannotWrite(directory.segment(segmentNumber), e);
        }
        writeMark(mark.segment(), true);
    }

    /** Lets go of the files without claiming that they are in order. */
    public void abandon() {
        if (segment != null) {
            segment.abandon();
            segment = null;
        }
    }
}
