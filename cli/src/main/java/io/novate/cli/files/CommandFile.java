package io.novate.cli.files;

import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Frames;
import io.novate.codecs.Sender;
import io.novate.server.LocalDoor;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A file's commands, parsed and set aside in a temporary file. So a file of any size can be checked in full before it
 * is applied, and what is applied is what was checked, even from a pipe.
 */
public final class CommandFile implements AutoCloseable {
    private static final int BUFFER_BYTES = 64 * 1024;

    private final Path path;
    private final FileChannel spool;
    private final DataOutputStream out;
    private long commands;
    private String contentId = "";

    /** Takes one command. The frame starts at offset 0, and is overwritten by the next. */
    public interface Visitor {
        void visit(long line, UnsafeBuffer frame, LocalDoor.Origin origin) throws IOException;
    }

    CommandFile(Path path) throws IOException {
        this.path = path;
        spool = FileChannel.open(
                Files.createTempFile("novate-commands", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(spool), BUFFER_BYTES));
    }

    /** The file as the user named it. */
    public Path path() {
        return path;
    }

    public long commands() {
        return commands;
    }

    /** A hash of the file's bytes, in hexadecimal, by which it is known under any name. */
    public String contentId() {
        return contentId;
    }

    void add(long line, FrameBuffer frame, LocalDoor.Origin origin) throws IOException {
        out.writeLong(line);
        out.writeShort(frame.length());
        out.write(frame.buffer().byteArray(), 0, frame.length());
        boolean stated = !origin.equals(LocalDoor.Origin.HERE);
        out.writeBoolean(stated);
        if (stated) {
            out.writeUTF(origin.sender().toString());
            writeOptional(origin.timeNs());
            writeOptional(origin.seed());
        }
        commands++;
    }

    private void writeOptional(@Nullable Long value) throws IOException {
        out.writeBoolean(value != null);
        out.writeLong(value == null ? 0 : value);
    }

    void finish(byte[] contentHash) throws IOException {
        out.flush();
        contentId = HexFormat.of().formatHex(contentHash);
    }

    public void forEach(Visitor visitor) throws IOException {
        DataInputStream in =
                new DataInputStream(new BufferedInputStream(Channels.newInputStream(spool.position(0)), BUFFER_BYTES));
        byte[] bytes = new byte[Frames.MAX_INBOUND_LENGTH];
        UnsafeBuffer frame = new UnsafeBuffer(bytes);
        for (long i = 0; i < commands; i++) {
            long line = in.readLong();
            in.readFully(bytes, 0, in.readShort());
            visitor.visit(
                    line,
                    frame,
                    in.readBoolean()
                            ? new LocalDoor.Origin(Sender.parse(in.readUTF()), readOptional(in), readOptional(in))
                            : LocalDoor.Origin.HERE);
        }
    }

    private static @Nullable Long readOptional(DataInputStream in) throws IOException {
        boolean present = in.readBoolean();
        long value = in.readLong();
        return present ? value : null;
    }

    @Override
    public void close() throws IOException {
        spool.close();
    }
}
