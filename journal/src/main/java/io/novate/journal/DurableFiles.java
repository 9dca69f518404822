package io.novate.journal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.util.List;
import java.util.stream.Stream;

/** File operations that have reached the disk when they return. */
public final class DurableFiles {
    private DurableFiles() {}

    /** Writes a file's content. */
    interface Content {
        void writeTo(FileChannel channel) throws IOException;
    }

    /**
     * Replaces a small text file in one step: after a crash it is either the old one or the new. Any number of threads
     * and processes may replace files in one folder at once.
     */
    public static void replace(Path file, String text, FileAttribute<?>... attributes) {
        replace(
                file,
                channel -> writeFully(channel, ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8))),
                attributes);
    }

    static void replace(Path file, Content content, FileAttribute<?>... attributes) {
        Path folder = parent(file);
        try {
            createDirectory(folder);
            Draft.deleteAbandoned(folder);
            try (Draft draft = Draft.createIn(folder, attributes)) {
                content.writeTo(draft.channel());
                draft.publishAs(file);
            }
            force(folder);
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

    /** Forces a file's content, or a directory's entries, to disk. */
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

    /** Lists the entries of a directory whose names match a pattern, sorted by name. A missing directory has none. */
    public static List<Path> list(Path directory, String namePattern) {
        if (Files.notExists(directory)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.filter(entry -> entry.getFileName().toString().matches(namePattern))
                    .sorted()
                    .toList();
        } catch (NoSuchFileException justArchived) {
            return List.of();
        } catch (IOException e) {
            throw DataException.cannotRead(directory, e);
        }
    }

    private static Path parent(Path path) {
        return requireNonNull(path.toAbsolutePath().getParent());
    }
}
