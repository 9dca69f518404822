package io.novate.cli.files;

import io.novate.codecs.FrameBuffer;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.Sha256;
import io.novate.codecs.sbe.HolidayDecoder;
import io.novate.codecs.schema.BadInputException;
import io.novate.codecs.schema.MessageType;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.replay.ProgressMonitor;
import io.novate.risk.history.InputFileException;
import io.novate.server.InProcessGateway;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads a file in the text form, or a table of one kind of command. */
public final class FileParser {
    private final FrameBuffer frame = new FrameBuffer();
    private final boolean takesOrigins;
    private final FormatHints reading;
    private final ProblemReporter problems;
    private final ProgressMonitor monitor;

    public FileParser(boolean takesOrigins, ProblemReporter problems, ProgressMonitor monitor) {
        this(takesOrigins, FormatHints.NONE, problems, monitor);
    }

    /** Only a local run takes a command's time, seed and sender from the file. */
    public FileParser(boolean takesOrigins, FormatHints reading, ProblemReporter problems, ProgressMonitor monitor) {
        this.takesOrigins = takesOrigins;
        this.reading = reading;
        this.problems = problems;
        this.monitor = monitor;
    }

    public static boolean isTable(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(csv|tsv|xlsx?)");
    }

    /**
     * Returns the commands that could be parsed, and reports the rest as problems.
     *
     * @param verb the kind of command, if the file is to be read as a table whatever its name
     */
    public CommandFile parse(Path file, @Nullable String verb) throws IOException {
        CommandFile commands = new CommandFile(file);
        MessageDigest content = Sha256.create();
        try (InputFile source = new InputFile(file, reading.encoding())) {
            content = source.hash();
            if (verb != null || isTable(file)) {
                MessageType type = verb == null ? TableCommandReader.typeOf(file) : Schema.command(verb);
                content.update(type.verb().getBytes(StandardCharsets.US_ASCII));
                readTable(new TableCommandReader(type, source, reading), type, commands);
            } else {
                readTextForm(source, commands);
            }
            monitor.progress(1, 1);
        } catch (BadInputException e) {
            problems.add(file, 1, e);
        } catch (InputFileException e) {
            problems.add(e);
        } catch (IOException e) {
            problems.add(unreadable(file, e));
        }
        commands.finish(content.digest());
        return commands;
    }

    static InputFileException unreadable(Path file, IOException cause) {
        return cause instanceof LineLimitedReader.TooLong tooLong
                ? new InputFileException(file + ":" + tooLong.line, "LINE_TOO_LONG", String.valueOf(cause.getMessage()))
                : new InputFileException(file.toString(), "CANNOT_READ", InputFile.whyUnreadable(cause));
    }

    private void readTable(TableCommandReader table, MessageType type, CommandFile commands) throws IOException {
        commands.describe(table.leftOut(), type.field("date") != null);
        // A holiday's date is no day to open.
        boolean ofDays = table.isDated() && type.templateId() != HolidayDecoder.TEMPLATE_ID;
        table.read(
                (number, line) -> add(commands, number, () -> {
                    String date = commands.keepsDates()
                            ? line.values().get("date")
                            : line.values().remove("date");
                    if (ofDays) {
                        commands.nextIsFor(date == null ? null : day(date), number);
                    }
                    return line;
                }),
                problems::add);
    }

    private static LocalDate day(String date) {
        try {
            return LocalDate.parse(date);
        } catch (DateTimeException e) {
            throw new BadInputException(
                    BadInputException.Problem.BAD_VALUE,
                    "date must be a date such as 2026-03-27, not " + TextLine.excerpt(date));
        }
    }

    private void readTextForm(InputFile source, CommandFile commands) throws IOException {
        try (BufferedReader text = source.text()) {
            long number = 0;
            for (String read = text.readLine(); read != null; read = text.readLine()) {
                String line = read;
                add(commands, ++number, () -> TextLine.parse(line));
            }
        }
    }

    private void add(CommandFile commands, long number, Supplier<@Nullable TextLine> parser) {
        try {
            TextLine line = parser.get();
            if (line != null) {
                MessageType type = Schema.command(line.verb());
                boolean first = commands.isBeforeFirstCommand();
                RulesVersion rules = Origins.extractRules(line.values(), first, takesOrigins);
                if (first) {
                    commands.noteFirstCommand(number, rules);
                }
                InProcessGateway.Origin origin = Origins.extract(line.values(), takesOrigins);
                frame.clear();
                type.encode(line.values(), frame);
                commands.add(number, frame, origin);
                monitor.count(commands.commands());
            }
        } catch (BadInputException e) {
            problems.add(commands.path(), number, e);
        } catch (IOException e) {
            // It is the temporary file that failed, not the user's.
            throw new UncheckedIOException(e);
        }
    }
}
