package io.novate.cli.risk;

import io.novate.cli.support.CliException;
import io.novate.cli.support.ExitStatus;
import io.novate.risk.span.SpanException;
import io.novate.risk.span.SpanFile;
import io.novate.risk.span.SpanWarning;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.zip.ZipException;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a SPAN file, and the reporting of errors in that file. */
final class SpanInput {
    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "A SPAN file: XML or expanded positional, or a zip of one.")
    private Path file = Path.of("");

    @Option(
            names = "--rate-set",
            paramLabel = "N",
            description = "Which of an XML file's sets of arrays and rates to take; 1 by default.")
    private int rateSet = 1;

    /** Reads the file and passes it to {@code work}. A SPAN error from either step is reported against this file. */
    <T> T read(Function<SpanFile, T> work) {
        try {
            return work.apply(open());
        } catch (SpanException e) {
            throw failure(e.line(), String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            // What was read is unreachable by now, so there is enough memory to report the error.
            throw new CliException(
                    ExitStatus.WRONG_USAGE,
                    file + ": TOO_LARGE: it does not fit in memory; allow more, as in NOVATE_JAVA_OPTS=-Xmx2g");
        }
    }

    private SpanFile open() {
        try (InputStream bytes = Files.newInputStream(file)) {
            return SpanFile.read(bytes, rateSet, ScratchEngine::knowsCurrency);
        } catch (IOException e) {
            throw cannotRead(file, e);
        }
    }

    static CliException cannotRead(Path path, IOException cause) {
        String why = String.valueOf(cause.getMessage());
        if (cause instanceof NoSuchFileException) {
            why = "there is no such file";
        } else if (cause instanceof AccessDeniedException) {
            why = "permission denied";
        } else if (cause instanceof ZipException || cause instanceof EOFException) {
            why = "the archive is damaged, cut short or encrypted; download it again, or unpack it first";
        }
        return new CliException(ExitStatus.WRONG_USAGE, path + ": CANNOT_READ: " + why);
    }

    CliException failure(long line, String reasonAndDetail) {
        return new CliException(ExitStatus.WRONG_USAGE, file + ":" + line + ": " + reasonAndDetail);
    }

    String warning(SpanWarning note) {
        return file + ":" + note.line() + ": " + note;
    }
}
