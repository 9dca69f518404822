package io.novate.journal;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.Frames;
import io.novate.codecs.Sha256;
import io.novate.codecs.sbe.MessageHeaderDecoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the journal in order, checking each record's checksum and that no sequence number is missing. It throws
 * {@link DataException} for a damaged journal, and never treats one as a valid, shorter journal.
 *
 * <p>Not thread-safe. It can read while another thread or process writes or archives the journal.
 */
public final class JournalReader implements AutoCloseable {
    private static final String REMEDY = "; restore the data directory from a backup";

    private final DataDirectory directory;
    private final Consumer<String> warnings;
    private final HighWaterMark mark;
    private final int lastSegment;
    private final int firstSegment;
    private final CommandRecord record = new CommandRecord();
    private final byte[] digest = new byte[Sha256.LENGTH];
    private final byte[] previousDigest = new byte[Sha256.LENGTH];
    private final JournalDigest hasher = new JournalDigest();
    private ArchiveIndex archive;
    private @Nullable SegmentReader segment;
    private int segmentNumber;
    private long lastSequence;
    private long bytesInEarlierSegments;
    private boolean ended;
    private boolean hasRecord;

    /** The file in which the last valid record ends. Error messages name it, with {@link #endPosition}. */
    private Path endFile;

    private long endPosition;

    /** Opens a reader at the journal's first record, even if that record has been archived. */
    public JournalReader(DataDirectory directory, Consumer<String> warnings) {
        this(directory, 0, warnings);
    }

    /**
     * Opens a reader that skips the archive if the caller does not need it.
     *
     * @param known the last command whose effect the caller already has. If the archive ends at or before it, reading
     *     starts after the archive. Otherwise it starts at the journal's first record.
     */
    public JournalReader(DataDirectory directory, long known, Consumer<String> warnings) {
        this.directory = directory;
        this.warnings = warnings;
        // The order matters while other processes run. The archive's index is read first, so it ends before the segment
        // that the high-water mark names. The files are listed last, so they hold at least as much as the mark says.
        archive = ArchiveIndex.read(directory);
        mark = HighWaterMark.read(directory);
        lastSegment = Math.max(mark.segment(), directory.lastSegment());
        endFile = directory.journal();
        if (known >= archive.sequence()) {
            segmentNumber = archive.segment();
            lastSequence = archive.sequence();
            System.arraycopy(HexFormat.of().parseHex(archive.digest()), 0, digest, 0, digest.length);
        } else if (Files.notExists(archive.folder())) {
            throw DataException.archived(archive.folder(), archive.sequence());
        }
        firstSegment = segmentNumber + 1;
    }

    private Path folderOf(int number) {
        return number <= archive.segment() ? archive.folder() : directory.journal();
    }

    private @Nullable Path fileOf(int number) {
        return DataDirectory.segmentFile(folderOf(number), number);
    }

    /** Opens a segment, even one that was archived after this reader was opened. Returns null if it has no file. */
    private @Nullable SegmentReader open(int number) throws IOException {
        do {
            Path file = fileOf(number);
            try {
                if (file != null) {
                    return new SegmentReader(file);
                }
            } catch (NoSuchFileException justMoved) {
                // The file went between being listed and being opened, so look for it like any other missing file.
            }
        } while (reloadArchiveIndex());
        if (number <= archive.segment() && Files.notExists(archive.folder())) {
            throw DataException.archived(archive.folder(), archive.sequence());
        }
        return null;
    }

    /**
     * Returns whether the index has changed. The archive command writes it before deleting a file, so a file that is
     * missing under an unchanged index was not archived.
     */
    private boolean reloadArchiveIndex() {
        ArchiveIndex before = archive;
        archive = ArchiveIndex.read(directory);
        return !archive.equals(before);
    }

    /** Returns the number of the segment that holds the current record. */
    int segment() {
        return segmentNumber;
    }

    /** Returns the position in its file at which the current record ends. */
    long position() {
        return endPosition;
    }

    /** Moves to the next record. Returns false at the end of the journal. */
    public boolean next() {
        try {
            while (!ended) {
                if (segment != null && segment.next()) {
                    accept(segment);
                    return true;
                }
                nextSegment();
            }
            return false;
        } catch (IOException e) {
            throw DataException.cannotRead(directory.segment(segmentNumber), e);
        }
    }

    /**
     * Moves to the next record, which the caller knows to be on disk. The record may have been written after this
     * reader was opened.
     */
    public void nextDurable() {
        try {
            while (segment == null || !segment.nextWritten()) {
                close();
                if (++segmentNumber > directory.lastSegment()) {
                    throw damage("it is known to have been written");
                }
                segment = open(segmentNumber);
            }
            accept(segment);
        } catch (IOException e) {
            throw DataException.cannotRead(directory.segment(segmentNumber), e);
        }
    }

    private void accept(SegmentReader source) {
        System.arraycopy(digest, 0, previousDigest, 0, digest.length);
        source.read(record, digest);
        if (Frames.version(record.buffer(), 0) > MessageHeaderDecoder.SCHEMA_VERSION) {
            throw DataException.newer(source.file(), "schema version " + Frames.version(record.buffer(), 0));
        }
        if (record.firstSequence() != lastSequence + 1) {
            throw damage("the journal continues at command " + record.firstSequence());
        }
        lastSequence = record.lastSequence();
        hasRecord = true;
        endFile = source.file();
        endPosition = source.position();
    }

    private void nextSegment() throws IOException {
        if (segment != null) {
            endFile = segment.file();
            endPosition = segment.position();
            // A writer names a segment in the high-water mark before it writes a record there, so only the segment that
            // the mark names can end in a partly written batch.
            if (segmentNumber == mark.segment() && lastSequence >= mark.sequence()) {
                checkTail(segment);
            }
            bytesInEarlierSegments += segment.position();
            close();
        }
        if (segmentNumber == lastSegment) {
            ended = true;
            if (lastSequence < mark.sequence()) {
                throw damage("commands up to " + mark.sequence() + " are known to have been written");
            }
            return;
        }
        segment = open(++segmentNumber);
        if (segment == null) {
            if (segmentNumber == mark.segment()) {
                throw DataException.damaged(directory.segment(segmentNumber), "the segment's file is missing" + REMEDY);
            }
            // A crash may leave a segment with no file. If records are lost, the gap in sequence numbers shows it.
            endFile = DataDirectory.segment(folderOf(segmentNumber), segmentNumber);
            endPosition = 0;
        }
    }

    private void checkTail(SegmentReader last) throws IOException {
        switch (last.examineTail(lastSequence + 1)) {
            case LATER_BATCH -> throw damage("good records come after it");
            case TRUNCATED -> throw damage("the file has been cut short");
            case TORN ->
                warnings.accept(endFile + ": TORN_TAIL: an unfinished batch at byte " + endPosition
                        + " is ignored; the journal ends at command " + lastSequence);
            case CLEAN -> {}
        }
    }

    private DataException damage(String evidence) {
        return DataException.damaged(
                endFile,
                "command " + (lastSequence + 1) + " is damaged or missing after byte " + endPosition + ", and "
                        + evidence + REMEDY);
    }

    /** Returns whether a record has been read yet. */
    public boolean hasRecord() {
        return hasRecord;
    }

    /** Returns the current record. Moving to the next record overwrites it. */
    public CommandRecord record() {
        return record;
    }

    /** Returns the journal's digest as stored in the current record. */
    public byte[] digest() {
        return digest;
    }

    /**
     * Recomputes the current record's digest and compares it with the stored one. This detects an altered record even
     * if its checksum was changed to match.
     */
    public boolean isDigestValid() {
        return Arrays.equals(digest, requireNonNull(segment).digestAfter(previousDigest, hasher));
    }

    public long lastSequence() {
        return lastSequence;
    }

    /** Returns the high-water mark as it was when this reader was opened. */
    public HighWaterMark mark() {
        return mark;
    }

    /** Returns the file that holds the current record. */
    public Path file() {
        return endFile;
    }

    public long bytesRead() {
        return bytesInEarlierSegments + (segment == null ? 0 : segment.position());
    }

    /**
     * Estimates how many bytes there are to read. The estimate includes the unused end of a segment that is still open.
     */
    public long totalBytes() {
        return IntStream.rangeClosed(firstSegment, lastSegment)
                .mapToObj(this::fileOf)
                .mapToLong(file -> file == null ? 0 : file.toFile().length())
                .sum();
    }

    @Override
    public void close() {
        if (segment != null) {
            segment.close();
            segment = null;
        }
    }
}
