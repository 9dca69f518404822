package io.novate.journal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The locations of the files in a data directory. Reading needs no lock, and is safe while a server runs. */
public record DataDirectory(Path root) {
    /** Returns whether the directory holds any journal, high-water mark, digest or snapshot. */
    public boolean exists() {
        return Stream.of(
                        markFile(),
                        journal(),
                        digests().directory(),
                        snapshots().directory())
                .anyMatch(Files::exists);
    }

    public Snapshots snapshots() {
        return new Snapshots(root.resolve("snapshots"));
    }

    public DayDigests digests() {
        return new DayDigests(root.resolve("digests"));
    }

    public Path credentials() {
        return root.resolve("credentials");
    }

    /** Returns the folder in which a cluster node keeps the replicated log and its election state. */
    public Path cluster() {
        return root.resolve("cluster");
    }

    /** Returns the file in which a running server writes the address that it listens on. */
    public Path addressFile() {
        return root.resolve("address");
    }

    public Path journal() {
        return root.resolve("journal");
    }

    Path markFile() {
        return root.resolve("high-water-mark");
    }

    Path archiveFile() {
        return root.resolve("archive");
    }

    Path segment(int number) {
        return segment(journal(), number);
    }

    static Path segment(Path folder, int number) {
        return folder.resolve(String.format(Locale.ROOT, "%08d", number));
    }

    /** Returns the highest segment number in use, or 0 if there is none. */
    int lastSegment() {
        List<Path> segments = DurableFiles.list(journal(), "\\d{8}");
        return segments.isEmpty()
                ? 0
                : Integer.parseInt(
                        segments.get(segments.size() - 1).getFileName().toString());
    }

    /** Returns a segment's queue file, or null if there is none. A segment never has more than one. */
    @Nullable
    Path segmentFile(int number) {
        return segmentFile(journal(), number);
    }

    static @Nullable Path segmentFile(Path folder, int number) {
        List<Path> files = DurableFiles.list(segment(folder, number), ".*\\.cq4");
        return files.isEmpty() ? null : files.get(0);
    }
}
