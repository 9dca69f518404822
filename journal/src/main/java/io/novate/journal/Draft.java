package io.novate.journal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.util.HexFormat;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * A temporary file that one writer fills and then renames. Its name is random, so no two writers share a draft. The
 * name starts with a dot and has no suffix, so no reader or backup takes a draft for data.
 *
 * <p>The writer holds an operating system lock on its draft. The lock ends with the process, so a draft that is not
 * locked was left by a crash. Process ids and file times could not show this: ids repeat, and clocks step.
 */
final class Draft implements AutoCloseable {
    private static final String PREFIX = ".draft-";

    /**
     * The names of the drafts that this process has open. Closing any channel on a file drops the process's lock on it,
     * so a second thread must not open one of these files.
     */
    private static final Set<String> OPEN = ConcurrentHashMap.newKeySet();

    private final String name;
    private final Path file;
    private final FileChannel channel;

    private Draft(String name, Path file, FileChannel channel) {
        this.name = name;
        this.file = file;
        this.channel = channel;
    }

    static Draft createIn(Path folder, FileAttribute<?>... attributes) throws IOException {
        while (true) {
            String name = PREFIX
                    + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
            Draft draft = OPEN.add(name) ? tryCreate(folder, name, attributes) : null;
            if (draft != null) {
                return draft;
            }
        }
    }

    /**
     * Creates a draft and locks it, which takes two steps. Returns null if, between the steps, another process mistook
     * the empty file for an abandoned draft. The caller then tries a new name.
     */
    private static @Nullable Draft tryCreate(Path folder, String name, FileAttribute<?>... attributes)
            throws IOException {
        Path file = folder.resolve(name);
        FileChannel channel = null;
        boolean owned = false;
        try {
            channel =
                    FileChannel.open(file, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), attributes);
            owned = channel.tryLock() != null && Files.exists(file);
            return owned ? new Draft(name, file, channel) : null;
        } finally {
            if (!owned) {
                CloseHelper.quietClose(channel);
                OPEN.remove(name);
            }
        }
    }

    FileChannel channel() {
        return channel;
    }

    /** Forces the content to disk, and then gives the draft its final name in one step. */
    void publishAs(Path target) throws IOException {
        channel.force(true);
        Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Releases the lock, and deletes the draft if it was not published. */
    @Override
    public void close() throws IOException {
        try (channel) {
            Files.deleteIfExists(file);
        } finally {
            OPEN.remove(name);
        }
    }

    /** Deletes the drafts in a folder whose writers have died. It never fails: a leftover draft only wastes space. */
    static void deleteAbandoned(Path folder) {
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(
                folder, entry -> entry.getFileName().toString().startsWith(PREFIX))) {
            drafts.forEach(Draft::deleteIfAbandoned);
        } catch (IOException | DirectoryIteratorException missingOrUnreadable) {
            // The next write to this folder tries again.
        }
    }

    private static void deleteIfAbandoned(Path file) {
        String name = file.getFileName().toString();
        if (!OPEN.add(name)) {
            return;
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ);
                FileLock lock = channel.tryLock(0, Long.MAX_VALUE, true)) {
            if (lock != null) {
                Files.delete(file);
            }
        } catch (IOException goneOrForbidden) {
            // The draft has just been published, or it belongs to another user.
        } finally {
            OPEN.remove(name);
        }
    }
}
