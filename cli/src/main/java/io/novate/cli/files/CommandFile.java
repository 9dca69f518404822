package io.novate.cli.files;

import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Frames;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.Sender;
import io.novate.codecs.Sha256;
import io.novate.server.InProcessGateway;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import org.agrona.collections.LongArrayList;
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
    private List<String> leftOut = List.of();
    private long spooled;
    /** For each date of a table that has them: the offset and count of each run of its commands. */
    private final NavigableMap<LocalDate, LongArrayList> runs = new TreeMap<>();

    private @Nullable LocalDate latestDate;
    private long firstUndated;
    private boolean keepsDates;
    private long firstLine;
    private @Nullable RulesVersion rules;

    /** Takes one command. The frame starts at offset 0, and is overwritten by the next. */
    public interface Visitor {
        void visit(long line, UnsafeBuffer frame, InProcessGateway.Origin origin) throws IOException;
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

    /** The rules version that the file was written for, or null if it does not say. */
    public @Nullable RulesVersion rules() {
        return rules;
    }

    /** The line of the first command, which is the one that states the rules version. */
    public long firstLine() {
        return firstLine;
    }

    boolean isBeforeFirstCommand() {
        return firstLine == 0;
    }

    void noteFirstCommand(long line, @Nullable RulesVersion stated) {
        firstLine = line;
        rules = stated;
    }

    /** A hash of the file's bytes, in hexadecimal, by which it is known under any name. */
    public String contentId() {
        return contentId;
    }

    /** The headings of the columns that were not read. */
    public List<String> leftOut() {
        return leftOut;
    }

    /** Whether its commands carry their dates, so that the engine can hold each to its own. */
    public boolean keepsDates() {
        return keepsDates;
    }

    void describe(List<String> headings, boolean commandsHaveDates) {
        keepsDates = commandsHaveDates;
        leftOut = headings;
    }

    /** The dates in its date column, if it is a table with one. */
    public NavigableSet<LocalDate> dates() {
        return Collections.unmodifiableNavigableSet(runs.navigableKeySet());
    }

    /** The first line whose date is blank, or 0. */
    public long firstUndated() {
        return firstUndated;
    }

    void nextIsFor(@Nullable LocalDate date, long line) {
        LongArrayList run =
                date == null ? new LongArrayList() : runs.computeIfAbsent(date, none -> new LongArrayList());
        firstUndated = date == null && firstUndated == 0 ? line : firstUndated;
        if (date == null || !date.equals(latestDate)) {
            run.addLong(spooled);
            run.addLong(0);
            latestDate = date;
        }
        run.setLong(run.size() - 1, run.getLong(run.size() - 1) + 1);
    }

    /** One date's commands, as a file that is known by them and the date. */
    public CommandFile on(LocalDate date) throws IOException {
        CommandFile day = new CommandFile(path);
        MessageDigest content = Sha256.create();
        content.update(date.toString().getBytes(StandardCharsets.US_ASCII));
        FrameBuffer copy = new FrameBuffer();
        LongArrayList places = runs.getOrDefault(date, new LongArrayList());
        for (int i = 0; i < places.size(); i += 2) {
            forEach(places.getLong(i), places.getLong(i + 1), (line, frame, origin) -> {
                copy.clear();
                copy.add(frame, 0, Frames.length(frame, 0));
                content.update(copy.bytes(), 0, copy.length());
                day.add(line, copy, origin);
            });
        }
        day.finish(content.digest());
        return day;
    }

    void add(long line, FrameBuffer frame, InProcessGateway.Origin origin) throws IOException {
        // A table's commands state no origin, so this is where each of those starts.
        spooled += Long.BYTES + Short.BYTES + frame.length() + 1;
        out.writeLong(line);
        out.writeShort(frame.length());
        out.write(frame.buffer().byteArray(), 0, frame.length());
        boolean stated = !origin.equals(InProcessGateway.Origin.HERE);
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
        forEach(0, commands, visitor);
    }

    private void forEach(long offset, long count, Visitor visitor) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(
                Channels.newInputStream(spool.position(offset)), (int) Math.min(BUFFER_BYTES, 256 * count + 1)));
        byte[] bytes = new byte[Frames.MAX_INBOUND_LENGTH];
        UnsafeBuffer frame = new UnsafeBuffer(bytes);
        for (long i = 0; i < count; i++) {
            long line = in.readLong();
            in.readFully(bytes, 0, in.readShort());
            visitor.visit(
                    line,
                    frame,
                    in.readBoolean()
                            ? new InProcessGateway.Origin(
                                    Sender.parse(in.readUTF()), readOptional(in), readOptional(in))
                            : InProcessGateway.Origin.HERE);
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
