package io.novate.journal;

import io.novate.codecs.CommandRecord;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Appends records to the journal, and forces them to disk in batches. After a failure it is not known what reached the
 * disk, so the caller must call {@link #abandon} and must never retry.
 *
 * <p>Only one thread may append and force. Any thread may call {@link #raiseHighWaterMark} and
 * {@link #durableSequence}.
 */
public final class JournalWriter {
    public static final long DEFAULT_SEGMENT_BYTES = 1L << 30;

    /** The free space below which the writer stops. A full disk could otherwise cause a fault in mapped memory. */
    private static final long RESERVE_BYTES = 64 << 20;

    private static final long SPACE_CHECK_BYTES = RESERVE_BYTES / 2;

    private final DataDirectory directory;
    private final long segmentBytes;
    private final JournalDigest digest = new JournalDigest();
    private final CRC32C crc = new CRC32C();
    private final byte[] bytes = new byte[RecordLayout.MAX_LENGTH];
    private final UnsafeBuffer scratch = new UnsafeBuffer(bytes);
    private @Nullable SegmentWriter segment;
    private byte[] lastDigest;
    private int segmentNumber;
    private long lastSequence;
    private volatile long durableSequence;
    private long untilSpaceCheck;
    private HighWaterMark mark;

    /** Creates a writer that continues the journal. The reader must have reached the journal's end. */
    public JournalWriter(DirectoryLock lock, JournalReader atEnd, long segmentBytes) {
        this.directory = lock.directory();
        this.segmentBytes = segmentBytes;
        lastDigest = atEnd.digest().clone();
        lastSequence = atEnd.lastSequence();
        durableSequence = lastSequence;
        segmentNumber = directory.lastSegment();
        mark = atEnd.mark();
    }

    /**
     * Forces to disk what a killed writer left in the page cache. Recovery calls this first, so that no later record or
     * answer depends on data that is not durable.
     */
    public static void forceAfterCrash(DirectoryLock lock) {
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
            lastDigest = digest.after(lastDigest, bytes, 0, length);
            scratch.putInt(0, RecordLayout.MAGIC, ByteOrder.LITTLE_ENDIAN);
            scratch.putInt(RecordLayout.LENGTH, length, ByteOrder.LITTLE_ENDIAN);
            scratch.putLong(RecordLayout.BATCH, durableSequence + 1, ByteOrder.LITTLE_ENDIAN);
            scratch.putBytes(RecordLayout.DIGEST, lastDigest);

            scratch.putInt(RecordLayout.CRC, RecordLayout.checksum(crc, bytes, 0, length), ByteOrder.LITTLE_ENDIAN);
            target.append(bytes, length);
            lastSequence = record.lastSequence();
            return lastDigest;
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

    /** Returns the sequence number of the last command that is on disk. */
    public long durableSequence() {
        return durableSequence;
    }

    /** Raises the high-water mark to the last command that has been forced to disk. */
    public synchronized void raiseHighWaterMark() {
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

    /**
     * Starts a new segment if the current one is full. That happens only between batches, so one flush covers a batch.
     */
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

    /** Forces the journal to disk and records a clean stop. Call it only after the appending thread has ended. */
    public synchronized void close() {
        force();
        try {
            finishSegment();
        } catch (IOException e) {
            throw DataException.cannotWrite(directory.segment(segmentNumber), e);
        }
        writeMark(mark.segment(), true);
    }

    /** Closes the files without recording a clean stop. */
    public void abandon() {
        if (segment != null) {
            segment.abandon();
            segment = null;
        }
    }
}
