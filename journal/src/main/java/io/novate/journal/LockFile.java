package io.novate.journal;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * An exclusive lock between processes and between threads. It is an operating system lock, so it is released however
 * its process ends, and it does not depend on process ids. The file is empty, and is never deleted.
 */
public final class LockFile implements AutoCloseable {
    private static final Duration RETRY_INTERVAL = Duration.ofMillis(10);

    /**
     * The lock files that this process holds. Closing any channel on a file drops the process's lock on it, so a second
     * attempt must not open one of these files.
     */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;
    private boolean closed;

    private LockFile(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /**
     * Takes the lock, and creates its file and folder if they are missing.
     *
     * @param timeout how long to wait for another holder
     * @param whenHeld the detail of the LOCKED error, if the other holder does not finish in time
     */
    public static LockFile acquire(Path file, Duration timeout, String whenHeld) {
        Path folder = requireNonNullElse(file.getParent(), Path.of(""));
        long deadline = System.nanoTime() + timeout.toNanos();
        try {
            DurableFiles.createDirectory(folder);
            Path realFile = folder.toRealPath().resolve(file.getFileName());
            while (true) {
                LockFile lock = tryAcquire(realFile);
                if (lock != null) {
                    return lock;
                }
                if (System.nanoTime() - deadline >= 0) {
                    throw DataException.locked(folder, whenHeld);
                }
                LockSupport.parkNanos(RETRY_INTERVAL.toNanos());
            }
        } catch (IOException e) {
            throw DataException.cannotWrite(folder, e);
        }
    }

    private static @Nullable LockFile tryAcquire(Path file) throws IOException {
        if (!HELD.add(file)) {
            return null;
        }
        FileChannel channel = null;
        boolean taken = false;
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            taken = channel.tryLock() != null;
            return taken ? new LockFile(file, channel) : null;
        } finally {
            if (!taken) {
                CloseHelper.quietClose(channel);
                HELD.remove(file);
            }
        }
    }

    /** Releases the lock. A second call does nothing, so it cannot release a later holder's lock. */
    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            CloseHelper.quietClose(channel);
            HELD.remove(file);
        }
    }
}
