package io.novate.journal;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.Frames;
import io.novate.codecs.Sha256;
import io.novate.codecs.sbe.MessageHeaderDecoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the journal from its first record to its last, checking each checksum and that no sequence number is missing.
 * It throws {@link DataException} rather than pass a damaged journal off as a shorter one.
 */
public final class JournalReader implements AutoCloseable {
    private static final String REMEDY = "; restore the data directory from a backup";

    private final DataDirectory directory;
    private final Consumer<String> warnings;
    private final HighWaterMark mark;
    private final int lastSegment;
    private final ArchiveIndex archive;
    private final int firstSegment;
    private final CommandRecord record = new CommandRecord();
    private final byte[] digest = new byte[Sha256.LENGTH];
    private final byte[] previousDigest = new byte[Sha256.LENGTH];
    private final JournalDigest hasher = new JournalDigest();
    private @Nullable SegmentReader segment;
    private int segmentNumber;
    private long lastSequence;
    private long bytesBehind;
    private boolean ended;
    private boolean hasRecord;

    /** Where the run of good records stopped, for an error to name. */
    private Path endFile;

    private long endPosition;

    /** From the first record, even if that has been archived. */
    public JournalReader(DataDirectory directory, Consumer<String> warnings) {
        this(directory, 0, warnings);
    }

    /**
     * The same, leaving out the archive if the caller has the state after a command that is no earlier than its last.
     */
    public JournalReader(DataDirectory directory, long known, Consumer<String> warnings) {
        this.directory = directory;
        this.warnings = warnings;
        // The mark first: whatever a live writer does next, the files then hold at least as much as it says.
        mark = HighWaterMark.read(directory);
        lastSegment = Math.max(mark.segment(), directory.lastSegment());
        endFile = directory.journal();
        archive = ArchiveIndex.read(directory);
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

    /** The segment that holds the current record. */
    int segment() {
        return segmentNumber;
    }

    /** Where the current record ends in its file. */
    long position() {
        return endPosition;
    }

    /** Moves to the next record, if there is one. */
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

    /** Moves to a record that its writer says is on disk, even beyond where the journal ended when reading began. */
    public void nextDurable() {
        try {
            while (segment == null || !segment.nextWritten()) {
                close();
                if (++segmentNumber > directory.lastSegment()) {
                    throw damage("it is known to have been written");
                }
                Path file = fileOf(segmentNumber);
                segment = file == null ? null : new SegmentReader(file);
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
            throw damage("the journal goes on at command " + record.firstSequence());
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
            // A writer names a segment in the mark before it puts a record there, so no other can have a torn end.
            if (segmentNumber == mark.segment() && lastSequence >= mark.sequence()) {
                checkTail(segment);
            }
            bytesBehind += segment.position();
            close();
        }
        if (segmentNumber == lastSegment) {
            ended = true;
            if (lastSequence < mark.sequence()) {
                throw damage("commands up to " + mark.sequence() + " are known to have been written");
            }
            return;
        }
        Path file = fileOf(++segmentNumber);
        if (file != null) {
            segment = new SegmentReader(file);

        } else if (segmentNumber == mark.segment()) {
            throw DataException.damaged(directory.segment(segmentNumber), "the segment's file is missing" + REMEDY);
        } else {
            // A crash may leave a segment with no file. If it did hold records, the sequence numbers will show it.
            endFile = DataDirectory.segment(folderOf(segmentNumber), segmentNumber);
            endPosition = 0;
        }
    }

    private void checkTail(SegmentReader last) throws IOException {
        switch (last.examineTail(lastSequence + 1)) {
            case FOLLOWED -> throw damage("good records come after it");
            case CUT_SHORT -> throw damage("the file has been cut short");
            case TORN ->
                warnings.accept(endFile + ": TORN_TAIL: an unfinished batch at byte " + endPosition
                        + " is set aside; the journal ends at command " + lastSequence);
            case CLEAN -> {}
        }
    }

    private DataException damage(String evidence) {
        return DataException.damaged(
                endFile,
                "command " + (lastSequence + 1) + " is damaged or missing after byte " + endPosition + ", and "
                        + evidence + REMEDY);
    }

    /** False until a record has been read. */
    public boolean hasRecord() {
        return hasRecord;
    }

    /** The current record, which the next move overwrites. */
    public CommandRecord record() {
        return record;
    }

    /** The journal's digest as the current record states it. */
    public byte[] digest() {
        return digest;
    }

    /** Whether the current record hashes to the digest that it states. A checksum can be forged; this cannot. */
    public boolean isDigestTrue() {
        return Arrays.equals(digest, requireNonNull(segment).digestAfter(previousDigest, hasher));
    }

    public long lastSequence() {
        return lastSequence;
    }

    /** The mark as it was when reading began. */
    public HighWaterMark mark() {
        return mark;
    }

    /** The file that holds the current record. */
    public Path file() {
        return endFile;
    }

    public long bytesRead() {
        return bytesBehind + (segment == null ? 0 : segment.position());
    }

    /** Roughly how many bytes there are to read: a live segment counts its unused end. */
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
