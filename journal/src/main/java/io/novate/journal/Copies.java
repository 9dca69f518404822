package io.novate.journal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.agrona.IoUtil;

/** Backups and archives. Both only read what a running server has finished writing, so they are safe beside one. */
public final class Copies {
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
        try {
            // These come first, so that the journal that is read afterwards goes at least as far as they do.
            for (Path folder :
                    List.of(from.digests().directory(), from.snapshots().directory(), from.credentials())) {
                copyFolder(folder, to.root().resolve(from.root().relativize(folder)));
            }
            ArchiveIndex archive = ArchiveIndex.read(from);
            int marked = HighWaterMark.read(from).segment();
            NavigableMap<Integer, Extent> extents = extents();
            for (Map.Entry<Integer, Extent> segment : extents.entrySet()) {
                copy(segment.getValue(), to.segment(segment.getKey()));
            }
            if (archive.segment() > 0) {
                archive.write(to);
            }
            long last =
                    extents.isEmpty() ? archive.sequence() : extents.lastEntry().getValue().sequence;
            if (extents.isEmpty() && archive.segment() > 0) {
                copy(new Extent(requireNonNull(from.segmentFile(marked)), 0, last, ""), to.segment(marked));
            }
            // The mark comes last: a backup without one is refused, so one that was interrupted cannot pass for whole.
            new HighWaterMark(last, to.lastSegment(), false).write(to);
            return last;
        } catch (IOException e) {
            throw DataException.cannotWrite(to.root(), e);
        }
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
        try {
            ArchiveIndex old = ArchiveIndex.read(from);
            Path place = folder.toAbsolutePath().normalize();
            checkHolds(place, old);
            DurableFiles.createDirectory(place);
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
        } catch (IOException e) {
            throw DataException.cannotWrite(folder, e);
        }
    }

    private void checkHolds(Path place, ArchiveIndex old) {
        if (place.startsWith(from.journal().toAbsolutePath().normalize())) {
            throw DataException.cannotWrite(place, "an archive cannot be inside the journal; choose another folder");
        }
        if (old.segment() > 0 && DataDirectory.segmentFile(place, old.segment()) == null) {
            throw DataException.cannotWrite(
                    place, "earlier segments are in " + old.folder() + "; archive to there, or move them here first");
        }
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
    }
}
