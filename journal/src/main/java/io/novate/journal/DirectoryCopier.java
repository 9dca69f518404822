package io.novate.journal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.agrona.IoUtil;

/**
 * Backs up a data directory, and archives its old journal segments. Both operations read only what a running server has
 * finished writing, so they are safe while it runs. Each locks the folder that it writes to. A backup takes no lock in
 * its source, which may be read-only.
 */
public final class DirectoryCopier {
    private static final int BACKUP_ATTEMPTS = 5;

    private final DataDirectory from;
    private final Consumer<String> warnings;

    /** The valid part of a segment file: its length, its last command and the journal's digest at that point. */
    private record Extent(Path file, long bytes, long sequence, String digest) {}

    public DirectoryCopier(DataDirectory from, Consumer<String> warnings) {
        this.from = from;
        this.warnings = warnings;
    }

    /**
     * Copies everything that is not archived into a new directory, and returns the last sequence number in the copy.
     */
    public long backUpTo(DataDirectory to) {
        LockFile lock = DirectoryLock.lockWithoutSetUp(to);
        try (lock) {
            if (to.exists()) {
                throw DataException.cannotWrite(
                        to.root(), "it holds data already; nothing is overwritten, so give a new directory");
            }
            // A journal folder without a high-water mark is refused as damaged. Creating the folder first means that an
            // interrupted copy cannot be mistaken for a new market.
            DurableFiles.createDirectory(to.journal());
            copyCredentialsTo(to);
            long last = copyHistoryWithRetries(to);
            // Write the high-water mark last, so that an interrupted backup cannot be mistaken for a complete one.
            new HighWaterMark(last, to.lastSegment(), false).write(to);
            return last;
        } catch (IOException e) {
            throw DataException.cannotWrite(to.root(), e);
        }
    }

    /**
     * Copies the snapshots, digests and journal, while an archive command may be removing segments. That command writes
     * its index before it deletes anything. So if the index has changed, the archive command caused the failure, and
     * the copy starts again.
     */
    private long copyHistoryWithRetries(DataDirectory to) throws IOException {
        for (int attempt = 0; attempt < BACKUP_ATTEMPTS; attempt++) {
            ArchiveIndex archive = ArchiveIndex.read(from);
            try {
                // Copy snapshots before digests, because recovery writes digests only for closes after its snapshot.
                copyFolder(from.snapshots().directory(), to.snapshots().directory());
                copyFolder(from.digests().directory(), to.digests().directory());
                // Read the journal last, so that it goes at least as far as the snapshots and digests.
                NavigableMap<Integer, Extent> extents = extents();
                if (archive.equals(ArchiveIndex.read(from))) {
                    return copyJournal(archive, extents, to);
                }
            } catch (DataException e) {
                if (archive.equals(ArchiveIndex.read(from))) {
                    throw e;
                }
            }
            discardHistory(to);
        }
        throw DataException.locked(
                from.root(), "archive keeps moving this directory's journal files; try again when it has finished");
    }

    private long copyJournal(ArchiveIndex archive, NavigableMap<Integer, Extent> extents, DataDirectory to) {
        extents.forEach((number, extent) -> copy(extent, to.segment(number)));
        long last = extents.isEmpty() ? archive.sequence() : extents.lastEntry().getValue().sequence;
        if (archive.segment() > 0) {
            if (extents.isEmpty()) {
                // The high-water mark must name a segment after the archived ones, so the copy gets an empty one.
                int live = HighWaterMark.read(from).segment();
                copy(new Extent(requireNonNull(from.segmentFile(live)), 0, last, ""), to.segment(live));
            }
            archive.write(to);
        }
        return last;
    }

    /** Deletes what an unfinished attempt has copied, except the credentials. */
    private static void discardHistory(DataDirectory copy) throws IOException {
        for (Path folder : List.of(copy.snapshots().directory(), copy.digests().directory(), copy.journal())) {
            for (Path entry : DurableFiles.list(folder, ".*")) {
                IoUtil.delete(entry.toFile(), false);
            }
        }
        Files.deleteIfExists(copy.archiveFile());
    }

    public void copyCredentialsTo(DataDirectory to) throws IOException {
        copyFolder(from.credentials(), to.credentials());
    }

    private static void copyFolder(Path source, Path target) throws IOException {
        for (Path file : DurableFiles.list(source, "[^.].*")) {
            DurableFiles.createDirectory(target);
            Files.setPosixFilePermissions(target, Files.getPosixFilePermissions(source));
            try {
                DurableFiles.force(
                        Files.copy(file, target.resolve(file.getFileName()), StandardCopyOption.COPY_ATTRIBUTES));
            } catch (NoSuchFileException replaced) {
                // An old snapshot, or a revoked user's credential, may be deleted at any time.
                continue;
            }
            DurableFiles.force(target);
        }
    }

    /** Reads the unarchived journal, checking every record, and returns the valid extent of each segment by number. */
    private NavigableMap<Integer, Extent> extents() {
        NavigableMap<Integer, Extent> extents = new TreeMap<>();
        try (JournalReader journal = new JournalReader(from, Long.MAX_VALUE, warnings)) {
            while (journal.next()) {
                extents.put(
                        journal.segment(),
                        new Extent(
                                journal.file(),
                                journal.position(),
                                journal.lastSequence(),
                                HexFormat.of().formatHex(journal.digest())));
            }
        }
        return extents;
    }

    /**
     * Copies the valid part of a segment file, without anything that a writer has added since. The copy ends in zeros,
     * as a finished file does.
     */
    private static Path copy(Extent extent, Path folder) {
        Path target = folder.resolve(extent.file.getFileName());
        DurableFiles.replace(target, out -> {
            try (FileChannel in = FileChannel.open(extent.file)) {
                for (long done = 0; done < extent.bytes; ) {
                    done += in.transferTo(done, extent.bytes - done, out);
                }
            }
            DurableFiles.writeFully(out, ByteBuffer.allocate(2 * SegmentWriter.END_PADDING));
        });
        return target;
    }

    /**
     * Moves the finished segments that end at or before command {@code notAfter} to a folder, and returns the last
     * sequence number in the archive. If the folder differs from the previous one, the earlier segments must already
     * have been moved to it.
     */
    public long archiveTo(Path folder, long notAfter) {
        Path archiveFolder = folder.toAbsolutePath().normalize();
        // Without this lock, two archive commands would each write an index that lacks the other's segments.
        LockFile sourceLock = lockForArchive(from.root().resolve("archive.lock"));
        try (sourceLock) {
            ArchiveIndex old = ArchiveIndex.read(from);
            checkArchiveFolder(archiveFolder, old);
            // Without this lock, two markets that share a folder could replace each other's checked files.
            LockFile folderLock = lockForArchive(archiveFolder.resolve(".lock"));
            try (folderLock) {
                return moveSegments(old, archiveFolder, notAfter);
            }
        } catch (IOException e) {
            throw DataException.cannotWrite(folder, e);
        }
    }

    private static LockFile lockForArchive(Path file) {
        return LockFile.acquire(
                file, Duration.ZERO, "another archive command is using this folder; try again when it has finished");
    }

    private long moveSegments(ArchiveIndex old, Path archiveFolder, long notAfter) throws IOException {
        ArchiveIndex index = new ArchiveIndex(old.segment(), old.sequence(), old.digest(), archiveFolder);
        int live = HighWaterMark.read(from).segment();
        for (Map.Entry<Integer, Extent> segment : extents().headMap(live).entrySet()) {
            Extent extent = segment.getValue();
            if (extent.sequence <= notAfter) {
                copyAndVerify(extent, archiveFolder, segment.getKey());
                index = new ArchiveIndex(segment.getKey(), extent.sequence, extent.digest, archiveFolder);
            }
        }
        if (index.segment() > 0) {
            index.write(from);
            IntStream.rangeClosed(1, index.segment())
                    .forEach(number -> IoUtil.delete(from.segment(number).toFile(), true));
        }
        return index.sequence();
    }

    private void checkArchiveFolder(Path archiveFolder, ArchiveIndex old) throws IOException {
        if (followLinks(archiveFolder).startsWith(followLinks(from.journal().toAbsolutePath()))) {
            throw DataException.cannotWrite(
                    archiveFolder, "an archive cannot be inside the journal; choose another folder");
        }
        if (old.segment() > 0 && DataDirectory.segmentFile(archiveFolder, old.segment()) == null) {
            throw DataException.cannotWrite(
                    archiveFolder,
                    "earlier segments are in " + old.folder() + "; archive to there, or move them here first");
        }
    }

    /** Returns the real path of a folder that may not exist yet. */
    private static Path followLinks(Path absolute) throws IOException {
        return Files.exists(absolute)
                ? absolute.toRealPath()
                : followLinks(requireNonNull(absolute.getParent())).resolve(absolute.getFileName());
    }

    /**
     * Copies a segment to the archive and compares the copy with the original. A file that is already there is compared
     * but not replaced: it comes from an interrupted attempt, or it belongs to another market.
     */
    private static void copyAndVerify(Extent extent, Path archiveFolder, int number) throws IOException {
        Path existing = DataDirectory.segmentFile(archiveFolder, number);
        Path target = existing == null ? copy(extent, DataDirectory.segment(archiveFolder, number)) : existing;
        long firstDifference = Files.mismatch(extent.file, target);
        if (firstDifference >= 0 && firstDifference < extent.bytes) {
            throw DataException.cannotWrite(
                    target, "it differs from " + extent.file + "; choose a folder that no other market uses");
        }
        // An interrupted attempt may have renamed its copy and died before the new name reached the disk.
        DurableFiles.force(DataDirectory.segment(archiveFolder, number));
    }
}
