package io.novate.journal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * The right to write a data directory. It is an operating system lock, so it ends with its process, however that ends,
 * and does not depend on process ids.
 */
public final class DirectoryLock implements AutoCloseable {
    /** Closing any channel on a file drops the process's lock on it, so a second attempt must not open one. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final DataDirectory directory;
    private final Path file;
    private @Nullable FileChannel channel;

    private DirectoryLock(DataDirectory directory, Path file) {
        this.directory = directory;
        this.file = file;
    }

    /** Locks a directory, and sets it up if it is new. */
    public static DirectoryLock acquire(DataDirectory directory) {
        DirectoryLock lock;
        try {
            DurableFiles.createDirectory(directory.root());
            lock = new DirectoryLock(directory, directory.root().toRealPath().resolve("lock"));
        } catch (IOException e) {
            throw DataException.cannotWrite(directory.root(), e);
        }
        if (!HELD.add(lock.file)) {
            throw DataException.locked(directory.root());
        }
        try {
            lock.take();
            return lock;
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    private void take() {
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() == null) {
                throw DataException.locked(directory.root());
            }
        } catch (IOException e) {
            throw DataException.cannotWrite(directory.root(), e);
        }
        if (!directory.exists()) {
            new HighWaterMark(0, 0, true).write(directory);
        }
    }

    public DataDirectory directory() {
        return directory;
    }

    @Override
    public void close() {
        CloseHelper.quietClose(channel);
        HELD.remove(file);
    }
}
