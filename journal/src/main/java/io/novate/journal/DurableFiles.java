package io.novate.journal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** File operations that have reached the disk when they return. */
public final class DurableFiles {
    private DurableFiles() {}

    /** Writes a file's content. */
    interface Content {
        void writeTo(FileChannel channel) throws IOException;
    }

    /** Replaces a small text file in one step: after a crash it is either the old one or the new. */
    public static void replace(Path file, String text, FileAttribute<?>... attributes) {
        replace(
                file,
                channel -> writeFully(channel, ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8))),
                attributes);
    }

    static void replace(Path file, Content content, FileAttribute<?>... attributes) {
        Path draft = file.resolveSibling(".draft");
        try {
            createDirectory(parent(file));
            Files.deleteIfExists(draft);
            try (FileChannel channel = FileChannel.open(
                    draft, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), attributes)) {
                content.writeTo(channel);
                channel.force(true);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            force(parent(file));
        } catch (IOException | UncheckedIOException e) {
            throw DataException.cannotWrite(file, e);
        }
    }

    public static void delete(Path file) throws IOException {
Files.delete(file);
force(parent(file));
}

static void createDirectory(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            createDirectory(parent(directory));
            Files.createDirectories(directory);
            force(parent(directory));
        }
    }

    /** Forces a file's content, or a directory's entries. */
    static void force(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }

    static void writeFully(FileChannel channel, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    /** The entries of a directory whose names match, in order of name. A missing directory has none. */
    public static List<Path> list(Path directory, String namePattern) {
        if (Files.notExists(directory)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.filter(entry -> entry.getFileName().toString().matches(namePattern))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw DataException.cannotRead(directory, e);
        }
    }

    private static Path parent(Path path) {
        return requireNonNull(path.toAbsolutePath().getParent());
    }
}
