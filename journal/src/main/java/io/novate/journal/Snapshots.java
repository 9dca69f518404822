package io.novate.journal;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.Sha256;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Stores snapshots of the state, each in a file named after its last sequence number. A file holds a magic number, a
 * version, the state, and the state's SHA-256. Snapshots are only a cache: any or all of them can be deleted.
 */
public record Snapshots(Path directory) {
    /** The ASCII bytes "NOVS", with which every snapshot starts. */
    private static final int MAGIC = 0x4E4F_5653;

    /** The newest snapshot version that can be read. A snapshot's version is the rules version of its state. */
    private static final int NEWEST_VERSION = RulesVersion.NEWEST.number();

    private static final int HEADER_LENGTH = 2 * Integer.BYTES;
    private static final int KEPT = 3;
    private static final String SUFFIX = ".snapshot";

    /** Thrown when a snapshot cannot be used. */
    public static final class Unusable extends Exception {
        private static final long serialVersionUID = 1;

        private final boolean damaged;

        Unusable(String why, boolean damaged) {
            super(why);
            this.damaged = damaged;
        }

        /** Returns false if the snapshot only has an unknown version, or has been deleted since it was listed. */
        public boolean isDamaged() {
            return damaged;
        }
    }

    /** Returns the sequence numbers of the stored snapshots. */
    public NavigableSet<Long> sequences() {
        return DurableFiles.list(directory, "\\d{18}\\" + SUFFIX).stream()
                .map(file -> Long.valueOf(file.getFileName().toString().replace(SUFFIX, "")))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    public Path file(long sequence) {
        return directory.resolve(String.format(Locale.ROOT, "%018d%s", sequence, SUFFIX));
    }

    /** Saves a snapshot, and deletes all but the newest {@value #KEPT}. */
    public void write(long sequence, RulesVersion rules, Consumer<StateWriter> state) {
        DurableFiles.replace(file(sequence), channel -> {
            MessageDigest digest = Sha256.create();
            DurableFiles.writeFully(
                    channel,
                    ByteBuffer.allocate(HEADER_LENGTH)
                            .putInt(MAGIC)
                            .putInt(rules.number())
                            .flip());
            StateWriter out = new StateWriter(block -> {
                digest.update(block.duplicate());
                unchecked(() -> DurableFiles.writeFully(channel, block));
            });
            state.accept(out);
            out.flush();
            DurableFiles.writeFully(channel, ByteBuffer.wrap(digest.digest()));
        });
        for (long old : sequences().descendingSet().stream().skip(KEPT).toList()) {
            try {
                Files.deleteIfExists(file(old));
            } catch (IOException e) {
                throw DataException.cannotWrite(file(old), e);
            }
        }
    }

    /** Verifies a snapshot's checksum, and then reads its state. */
    public <T> T read(long sequence, Function<StateReader, T> state) throws Unusable {
        try (FileChannel channel = FileChannel.open(file(sequence), StandardOpenOption.READ)) {
            check(channel);
            channel.position(HEADER_LENGTH);
            return state.apply(new StateReader(block -> unchecked(() -> channel.read(block))));
        } catch (NoSuchFileException e) {
            throw new Unusable("it has been deleted", false);
        } catch (IOException | RuntimeException e) {
            throw new Unusable("it cannot be read (" + e.getMessage() + ")", true);
        }
    }

    private static void check(FileChannel channel) throws IOException, Unusable {
        DataInputStream in = new DataInputStream(Channels.newInputStream(channel));
        long left = channel.size() - HEADER_LENGTH - Sha256.LENGTH;
        if (left < 0 || in.readInt() != MAGIC) {
            throw new Unusable("its header is damaged", true);
        }
        int version = in.readInt();
        if (version < 1 || version > NEWEST_VERSION) {
            throw new Unusable("its version, " + version + ", is not this program's", false);
        }
        MessageDigest digest = Sha256.create();
        byte[] block = new byte[64 * 1024];
        while (left > 0) {
            int part = (int) Math.min(left, block.length);
            in.readFully(block, 0, part);
            digest.update(block, 0, part);
            left -= part;
        }
        if (!Arrays.equals(digest.digest(), in.readNBytes(Sha256.LENGTH))) {
            throw new Unusable("its checksum is wrong", true);
        }
    }

    private interface Io {
        void run() throws IOException;
    }

    private static void unchecked(Io io) {
        try {
            io.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
