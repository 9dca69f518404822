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
 * Writes one segment, which is a separate Chronicle Queue with a single file. No queue is ever opened for writing
 * twice. So Chronicle never repairs a partly written file, waits for a dead process's lock, or chooses a file by a
 * clock that has stepped back. Only the journal's appending thread may use it.
 */
final class SegmentWriter {
    private static final int BLOCK_BYTES = 32 << 20;

    /** The zeros left after the last record. A reader uses them to tell a finished file from a truncated one. */
    static final int END_PADDING = 4096;

    private static final int PAGE = 4096;
    private static final int MIN_PAGES_TO_RELEASE = 8;

    /**
     * The least that the file grows at a time. A flush that gives the file new blocks must also commit the file
     * system's journal, so few flushes should grow it.
     */
    private static final int MIN_GROWTH_BYTES = 32 * PAGE;

    static {
        System.setProperty("chronicle.analytics.disable", "true");
        System.setProperty("chronicle.announcer.disable", "true");
    }

    private final SingleChronicleQueue queue;
    private final ExcerptAppender appender;
    private final FileChannel file;
    private final ByteBuffer zeros = ByteBuffer.allocateDirect(128 * PAGE);
    private long length;
    /** The address in mapped memory at which the last record ends. */
    private long mappedEnd;

    private long writtenAhead;
    private long forcedLength;

    /**
     * How many zeros to write at a time. The kernel keeps each write as one unit and flushes all of it. Small steps
     * keep flushes small under light load, and large steps save page faults under heavy load.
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
        // The queue file is created with the first excerpt. It must be on disk before the high-water mark names it.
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
        writeAhead(BitUtil.align(length + recordLength + 2 * END_PADDING, Math.max(step, MIN_GROWTH_BYTES)));
        try (DocumentContext excerpt = appender.writingDocument()) {
            excerpt.wire().bytes().write(record, 0, recordLength);
            length = excerpt.wire().bytes().writePosition();
            mappedEnd = excerpt.wire().bytes().addressForRead(length - 1) + 1;
        }
    }

    /**
     * Unmaps the batch's pages before a flush. A flush write-protects each mapped page in turn, which interrupts the
     * other cores for every page. Unmapping the pages in one call costs far less. They stay in the page cache, waiting
     * to be written, so a failure of the call does not affect durability. The range is limited to the block in which
     * the last record ends, because each block is a separate mapping.
     */
    private void releasePages() {
        long block = (length - 1) / BLOCK_BYTES * BLOCK_BYTES;
        long from = Math.max(forcedLength, block) & -PAGE;
        // When a page is touched, the kernel also maps the zero pages after it, so release those too.
        long to = Math.min(writtenAhead, block + BLOCK_BYTES);
        if (length - from > MIN_PAGES_TO_RELEASE * PAGE && OS.isLinux()) {
            PosixAPI.posix().madvise(mappedEnd - (length - from), to - from, MAdviseFlag.MADV_DONTNEED);
        }
    }

    /**
     * Writes zeros just ahead of the appender. If the mapping touched a page first, the kernel would read ahead in
     * units of up to 2 MiB, and every flush would write out the whole unit. Writing first also turns a full disk into
     * an exception here, instead of a fault in mapped memory.
     */
    private void writeAhead(long end) throws IOException {
        while (writtenAhead < end) {
            long piece = Math.min(step - writtenAhead % step, end - writtenAhead);
            writtenAhead += file.write(zeros.clear().limit((int) piece), writtenAhead);
        }
    }

    /** Forces the file to disk. Chronicle's own sync is not used, because it does not wait and it hides failures. */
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
            // Chronicle may have written an index after the last excerpt, so leave room for it.
            file.truncate(length + 2 * END_PADDING);
            file.force(true);
        }
    }

    void abandon() {
        CloseHelper.quietCloseAll(queue, file);
    }
}
