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
 * Backups and archives. Both read only what a running server has finished writing, so they are safe beside one. Each
 * locks the folder that it fills. A backup takes no lock in its source, which may be read-only.
 */
public final class Copies {
    private static final int BACKUP_ATTEMPTS = 5;

    private final DataDirectory from;
    private final Consumer<String> warnings;

    /** How far a segment's sound records go. */
    private record Extent(Path file, long bytes, long sequence, String digest) {}

    public Copies(DataDirectory from, Consumer<String> warnings) {
        this.from = from;
        this.warnings = warnings;
    }

    /** Copies all that is not archived into a new directory, and returns the last command in it. */
    public long backUpTo(DataDirectory to) {
        LockFile lock = DirectoryLock.lockWithoutSetUp(to);
        try (lock) {
            if (to.exists()) {
                throw DataException.cannotWrite(
                        to.root(), "it holds data already; nothing is overwritten, so give a new directory");
            }
            // With this folder and no mark, an interrupted copy is refused as damaged, and not taken for a new market.
            DurableFiles.createDirectory(to.journal());
            copyCredentialsTo(to);
            long last = copyHistoryBesideArchiving(to);
            // The mark comes last: a backup without one is refused, so one that was interrupted cannot pass for whole.
            new HighWaterMark(last, to.lastSegment(), false).write(to);
            return last;
        } catch (IOException e) {
            throw DataException.cannotWrite(to.root(), e);
        }
    }

    /**
     * An archive that runs meanwhile takes segments away. It writes its index before it deletes anything, so a changed
     * index shows that a failure was the archive's doing, and the copy starts again.
     */
    private long copyHistoryBesideArchiving(DataDirectory to) throws IOException {
        for (int attempt = 0; attempt < BACKUP_ATTEMPTS; attempt++) {
            ArchiveIndex archive = ArchiveIndex.read(from);
            try {
                // Snapshots come before digests, because a recovery records only the closes after its snapshot.
                copyFolder(from.snapshots().directory(), to.snapshots().directory());
                copyFolder(from.digests().directory(), to.digests().directory());
                // The journal is read last, so that it goes at least as far as the snapshots and digests.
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
                // The mark must name a segment after the archived ones, so the copy gets an empty one.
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
                // An old snapshot, or a user that has been revoked, may go at any time.
                continue;
            }
            DurableFiles.force(target);
        }
    }

    /** Checks each record on the way. */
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
     * Whatever a writer is adding beyond the extent is left out, and the copy ends in zeros as a finished file does.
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
     * Moves the finished segments that end at or before a command, and returns the last command in the archive. Given
     * another folder than before, the earlier segments must have been moved there already.
     */
    public long archiveTo(Path folder, long notAfter) {
        Path place = folder.toAbsolutePath().normalize();
        // Two archives of one market would each write an index that lacks the other's segments.
        LockFile sourceLock = lockForArchive(from.root().resolve("archive.lock"));
        try (sourceLock) {
            ArchiveIndex old = ArchiveIndex.read(from);
            checkHolds(place, old);
            // Two markets that archive to one folder would replace each other's files after checking them.
            LockFile placeLock = lockForArchive(place.resolve(".lock"));
            try (placeLock) {
                return moveSegments(old, place, notAfter);
            }
        } catch (IOException e) {
            throw DataException.cannotWrite(folder, e);
        }
    }

    private static LockFile lockForArchive(Path file) {
        return LockFile.acquire(
                file, Duration.ZERO, "another archive command is using this folder; try again when it has finished");
    }

    private long moveSegments(ArchiveIndex old, Path place, long notAfter) throws IOException {
        ArchiveIndex index = new ArchiveIndex(old.segment(), old.sequence(), old.digest(), place);
        int live = HighWaterMark.read(from).segment();
        for (Map.Entry<Integer, Extent> segment : extents().headMap(live).entrySet()) {
            Extent extent = segment.getValue();
            if (extent.sequence <= notAfter) {
                copyChecked(extent, place, segment.getKey());
                index = new ArchiveIndex(segment.getKey(), extent.sequence, extent.digest, place);
            }
        }
        if (index.segment() > 0) {
            index.write(from);
            IntStream.rangeClosed(1, index.segment())
                    .forEach(number -> IoUtil.delete(from.segment(number).toFile(), true));
        }
        return index.sequence();
    }

    private void checkHolds(Path place, ArchiveIndex old) throws IOException {
        if (followLinks(place).startsWith(followLinks(from.journal().toAbsolutePath()))) {
            throw DataException.cannotWrite(place, "an archive cannot be inside the journal; choose another folder");
        }
        if (old.segment() > 0 && DataDirectory.segmentFile(place, old.segment()) == null) {
            throw DataException.cannotWrite(
                    place, "earlier segments are in " + old.folder() + "; archive to there, or move them here first");
        }
    }

    /** The real path of a folder that may not exist yet. */
    private static Path followLinks(Path absolute) throws IOException {
        return Files.exists(absolute)
                ? absolute.toRealPath()
                : followLinks(requireNonNull(absolute.getParent())).resolve(absolute.getFileName());
    }

    /** A file that is there already is from an attempt that was interrupted, or else is another market's. */
    private static void copyChecked(Extent extent, Path place, int number) throws IOException {
        Path existing = DataDirectory.segmentFile(place, number);
        Path target = existing == null ? copy(extent, DataDirectory.segment(place, number)) : existing;
        long firstDifference = Files.mismatch(extent.file, target);
        if (firstDifference >= 0 && firstDifference < extent.bytes) {
            throw DataException.cannotWrite(
                    target, "it differs from " + extent.file + "; choose a folder that is this market's alone");
        }
        // An interrupted attempt may have renamed its copy and died before the new name reached the disk.
        DurableFiles.force(DataDirectory.segment(place, number));
    }
}
