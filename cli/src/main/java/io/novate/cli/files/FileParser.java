package io.novate.cli.files;

import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Sha256;
import io.novate.codecs.schema.BadInputException;
import io.novate.codecs.schema.MessageType;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.replay.Monitor;
import io.novate.server.LocalDoor;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads a file in the text form, or CSV, in UTF-8 or, with a byte order mark, UTF-16. */
public final class FileParser {
    private static final int PROGRESS_LINES = 16_384;
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private final FrameBuffer frame = new FrameBuffer();
    private final boolean takesOrigins;
    private final Problems problems;
    private final Monitor monitor;

    /** Only a local run takes a command's time, seed and sender from the file. */
    public FileParser(boolean takesOrigins, Problems problems, Monitor monitor) {
        this.takesOrigins = takesOrigins;
        this.problems = problems;
        this.monitor = monitor;
    }

    public static boolean isCsv(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".csv");
    }

    /**
     * Returns the commands that could be parsed, and reports the rest as problems.
     *
     * @param verb the kind of command, if the file is to be read as CSV whatever its name
     */
    public CommandFile parse(Path file, @Nullable String verb) throws IOException {
        CommandFile commands = new CommandFile(file);
        MessageDigest content = Sha256.create();
        try (FileChannel channel = FileChannel.open(file);
                BufferedReader text = decode(new DigestInputStream(Channels.newInputStream(channel), content))) {
            long size = Files.isRegularFile(file) ? channel.size() : 0;
            Lines lines = (number, line) -> {
                add(commands, number, line);
                if (number % PROGRESS_LINES == 0 && size > 0) {
                    monitor.progress(channel.position(), size);
                }
            };
            if (verb != null || isCsv(file)) {
                MessageType type = verb == null ? CsvCommands.typeOf(file) : Schema.command(verb);
                new CsvCommands(type).read(text, lines);
                content.update(type.verb().getBytes(StandardCharsets.US_ASCII));
            } else {
                readTextForm(text, lines);
            }
            monitor.progress(size, size);
        } catch (BadInputException e) {
            problems.add(file, 1, e);
        } catch (LimitedLines.TooLong e) {
problems.add(file + ":" + e.line, "LINE_TOO_LONG", String.valueOf(e.getMessage()));
        } catch (IOException e) {
            problems.add(file.toString(), "CANNOT_READ", whyUnreadable(e));
        }
        commands.finish(content.digest());
        return commands;
    }

    static String whyUnreadable(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "there is no such file";
        }
        return failure instanceof AccessDeniedException ? "permission denied" : String.valueOf(failure.getMessage());
    }

    /** Bytes that are not UTF-8 do no harm in a comment, and in a value they are refused, since values are ASCII. */
    static BufferedReader decode(InputStream bytes) throws IOException {
        PushbackInputStream in = new PushbackInputStream(bytes, 2);
        byte[] start = in.readNBytes(2);
        in.unread(start);
        boolean utf16 = List.of("feff", "fffe").contains(HexFormat.of().formatHex(start));
        if (!utf16 && start.length == 2 && (start[0] == 0 || start[1] == 0 || (start[0] == 'P' && start[1] == 'K'))) {
            throw new BadInputException(
                    BadInputException.Problem.BAD_SYNTAX,
                    "this is not text that can be read; save it as UTF-8 text or CSV");
        }
        BufferedReader text =
                new BufferedReader(new LimitedLines(new InputStreamReader(in, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)));
        text.mark(1);
        if (text.read() != BYTE_ORDER_MARK) {
            text.reset();
        }
        return text;
    }

    private static void readTextForm(BufferedReader text, Lines lines) throws IOException {
        long number = 0;
        for (String read = text.readLine(); read != null; read = text.readLine()) {
            String line = read;
            lines.add(++number, () -> TextLine.parse(line));
        }
    }

    private void add(CommandFile commands, long number, Supplier<@Nullable TextLine> parser) {
        try {
            TextLine line = parser.get();
            if (line != null) {
                MessageType type = Schema.command(line.verb());
                LocalDoor.Origin origin = Origins.extract(line.values(), takesOrigins);
                frame.clear();
                type.encode(line.values(), frame);
                commands.add(number, frame, origin);
            }
        } catch (BadInputException e) {
            problems.add(commands.path(), number, e);
        } catch (IOException e) {
            // It is the temporary file that failed, not the user's.
            throw new UncheckedIOException(e);
        }
    }
}
