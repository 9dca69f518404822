package io.novate.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * The exclusive lock that a process needs to write a data directory's journal, high-water mark, digests and snapshots.
 */
public final class DirectoryLock implements AutoCloseable {
    /** The file name that earlier releases gave to every {@link Draft}. */
    private static final String OLD_DRAFT = ".draft";

    private final DataDirectory directory;
    private final LockFile lock;

    private DirectoryLock(DataDirectory directory, LockFile lock) {
        this.directory = directory;
        this.lock = lock;
    }

    /** Locks a directory, sets it up if it is new, and deletes the drafts that a crash left in it. */
    public static DirectoryLock acquire(DataDirectory directory) {
        LockFile lock = lockWithoutSetUp(directory);
        try {
            deleteAbandonedDrafts(directory);
            if (!directory.exists()) {
                new HighWaterMark(0, 0, true).write(directory);
            }
            return new DirectoryLock(directory, lock);
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Keeps other writers out of a directory that a backup or a restore is filling. */
    static LockFile lockWithoutSetUp(DataDirectory directory) {
        return LockFile.acquire(
                directory.root().resolve("lock"),
                Duration.ZERO,
                "another process is using this data directory; stop it, or reach it with send");
    }

    private static void deleteAbandonedDrafts(DataDirectory directory) {
        Path snapshots = directory.snapshots().directory();
        List.of(directory.root(), snapshots, directory.digests().directory(), directory.credentials())
                .forEach(Draft::deleteAbandoned);
        try {
            // An earlier release's draft has no lock of its own. This one must be abandoned, because only the holder of
            // the directory's lock writes snapshots.
            Files.deleteIfExists(snapshots.resolve(OLD_DRAFT));
        } catch (IOException forbidden) {
            // A leftover draft only wastes space, so it must not stop the start.
        }
    }

    public DataDirectory directory() {
        return directory;
    }

    @Override
    public void close() {
        lock.close();
    }
}
