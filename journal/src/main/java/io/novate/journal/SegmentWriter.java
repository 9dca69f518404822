package io.novate.journal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import net.openhft.chronicle.wire.DocumentContext;
import org.agrona.CloseHelper;

/**
 * Writes one segment: a Chronicle Queue of its own, with a single file. No queue is ever opened for writing twice, so
 * Chronicle never repairs a torn file, waits on a dead process's lock, or picks a file by a clock that has stepped
 * back.
 */
final class SegmentWriter {
    private static final int BLOCK_BYTES = 32 << 20;

    /** Zeros left after the last record, by which a reader tells a finished file from one that was cut short. */
    private static final int END_PADDING = 4096;

    static {
        System.setProperty("chronicle.analytics.disable", "true");
        System.setProperty("chronicle.announcer.disable", "true");
    }

    private final SingleChronicleQueue queue;
    private final ExcerptAppender appender;
    private final FileChannel file;
    private long length;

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
        }
        file = FileChannel.open(appender.currentFile().toPath(), StandardOpenOption.WRITE);
        file.force(true);
        DurableFiles.force(folder);
    }

    void append(byte[] record, int recordLength) {
        try (DocumentContext excerpt = appender.writingDocument()) {
            excerpt.wire().bytes().write(record, 0, recordLength);
            length = excerpt.wire().bytes().writePosition();
        }
    }

    /** Chronicle's own sync does not wait for the disk, and hides failures. */
    void force() throws IOException {
        file.force(false);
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
