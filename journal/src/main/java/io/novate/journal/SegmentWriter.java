package io.novate.journal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import net.openhft.chronicle.core.OS;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import net.openhft.chronicle.wire.DocumentContext;
import net.openhft.posix.MAdviseFlag;
import net.openhft.posix.PosixAPI;
import org.agrona.BitUtil;
import org.agrona.CloseHelper;

/**
 * Writes one segment: a Chronicle Queue of its own, with a single file. No queue is ever opened for writing twice, so
 * Chronicle never repairs a torn file, waits on a dead process's lock, or picks a file by a clock that has stepped
 * back.
 */
final class SegmentWriter {
    private static final int BLOCK_BYTES = 32 << 20;

    /** Zeros left after the last record, by which a reader tells a finished file from one that was cut short. */
    static final int END_PADDING = 4096;

    private static final int PAGE = 4096;
    private static final int PAGES_WORTH_RELEASING = 8;

    /** A flush that gives the file new blocks must commit the file system's journal too, so few of them should. */
    private static final int LEAST_GROWTH = 32 * PAGE;

    static {
        System.setProperty("chronicle.analytics.disable", "true");
        System.setProperty("chronicle.announcer.disable", "true");
    }

    private final SingleChronicleQueue queue;
    private final ExcerptAppender appender;
    private final FileChannel file;
    private final ByteBuffer zeros = ByteBuffer.allocateDirect(128 * PAGE);
    private long length;
    /** The address at which the last record ends in memory. */
    private long mappedEnd;

    private long writtenAhead;
    private long forcedLength;

    /**
     * How many zeros to write at a time. The kernel keeps each write as one unit and flushes it whole, so small steps
     * keep a light flush small, while large ones spare a heavy stream its page faults.
     */
    private long step = PAGE;

    SegmentWriter(DataDirectory directory, int number) throws IOException {
        Path folder = directory.segment(number);
        DurableFiles.createDirectory(folder);
        long createdMs = System.currentTimeMillis();
        queue = SingleChronicleQueueBuilder.binary(folder)
                .rollCycle(RollCycles.FAST_DAILY)
                .timeProvider(() -> createdMs)
                .blockSize(BLOCK_BYTES)
                .indexCount(256)
                .indexSpacing(256)
                .build();
        appender = queue.createAppender();
        // The queue file appears with the first excerpt, and must be on disk before the mark names it.
        try (DocumentContext note = appender.writingDocument(true)) {
            note.wire().write("novate-segment").int32(number);
            length = note.wire().bytes().writePosition();
        }
        file = FileChannel.open(appender.currentFile().toPath(), StandardOpenOption.WRITE);
        writtenAhead = BitUtil.align(length + END_PADDING, (long) PAGE);
        file.force(true);
        DurableFiles.force(folder);
    }

    void append(byte[] record, int recordLength) throws IOException {
        writeAhead(BitUtil.align(length + recordLength + 2 * END_PADDING, Math.max(step, LEAST_GROWTH)));
        try (DocumentContext excerpt = appender.writingDocument()) {
            excerpt.wire().bytes().write(record, 0, recordLength);
            length = excerpt.wire().bytes().writePosition();
            mappedEnd = excerpt.wire().bytes().addressForRead(length - 1) + 1;
        }
    }

    /**
     * A flush write-protects each mapped page in turn, and every one of those interrupts the other cores. Letting go of
     * the batch's pages in one call costs far less. They stay in the page cache, still to be written, so whether the
     * call works makes no difference to what is durable. It keeps within the block that the last record ends in, which
     * is one mapping.
     */
    private void releasePages() {
        long block = (length - 1) / BLOCK_BYTES * BLOCK_BYTES;
        long from = Math.max(forcedLength, block) & -PAGE;
        // The kernel maps the zeros ahead along with the page that was touched.
        long to = Math.min(writtenAhead, block + BLOCK_BYTES);
        if (length - from > PAGES_WORTH_RELEASING * PAGE && OS.isLinux()) {
            PosixAPI.posix().madvise(mappedEnd - (length - from), to - from, MAdviseFlag.MADV_DONTNEED);
        }
    }

    /**
     * Writes zeros just ahead of the appender. A page that the mapping touches first is read ahead in units of up to 2
     * MiB, which every flush then writes out whole. It also makes a full disk an exception here, and not a fault in the
     * mapping.
     */
    private void writeAhead(long end) throws IOException {
        while (writtenAhead < end) {
            long piece = Math.min(step - writtenAhead % step, end - writtenAhead);
            writtenAhead += file.write(zeros.clear().limit((int) piece), writtenAhead);
        }
    }

    /** Chronicle's own sync does not wait for the disk, and hides failures. */
    void force() throws IOException {
        releasePages();
        file.force(false);
        step = Math.max(PAGE, Math.min(zeros.capacity(), Long.highestOneBit((length - forcedLength) / 4)));
        forcedLength = length;
    }

    long length() {
        return length;
    }

    /** Closes the queue, and cuts off the sparse tail so that copies of the file are no larger than its content. */
    void finish() throws IOException {
        queue.close();
        try (file) {
            // The index of the last excerpt may follow it.
            file.truncate(length + 2 * END_PADDING);
            file.force(true);
        }
    }

    void abandon() {
        CloseHelper.quietCloseAll(queue, file);
    }
}
