package io.novate.cli;

import io.novate.cli.files.CommandFile;
import io.novate.cli.files.FileParser;
import io.novate.cli.files.Problems;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files that {@code run} and {@code send} apply. */
final class FileOptions {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description =
                    "Commands, one a line; or CSV named for its kind, such as trades.csv. novate help lists the verbs.")
    private List<Path> files = List.of();

    @Option(
            names = "--as",
            paramLabel = "VERB",
            description = "The kind of command in the CSV files, whatever their names.")
    private @Nullable String verb;

    @Option(names = "--again", description = "Applies a file even if the same content was applied before.")
    private boolean again;

    /** Parses every file, and only if all are sound opens the destination and applies them. */
    int applyTo(Supplier<Destination> destination, boolean takesOrigins, Terminal terminal) throws IOException {
        List<CommandFile> parsed = new ArrayList<>();
        try {
            Problems problems = new Problems(terminal);
            FileParser parser = new FileParser(takesOrigins, problems, terminal);
            for (Path file : files) {
                terminal.begin("Reading " + file.getFileName());
                parsed.add(parser.parse(file, verbFor(file)));
            }
            if (problems.count() > 0) {
                terminal.say("Nothing was applied: " + Terminal.count(problems.count(), "problem") + " to mend.");
                return Exit.WRONG_USAGE;
            }
            terminal.begin("Recovering");
            boolean allAccepted = true;
            try (Destination open = destination.get()) {
                for (CommandFile file : parsed) {
                    allAccepted &= new Feed(file, open, terminal, file == parsed.get(0)).apply(again);
                }
            }
            return allAccepted ? Exit.OK : Exit.SOME_REJECTED;
        } finally {
            CloseHelper.quietCloseAll(parsed);
        }
    }

    /** Beside CSV files, a file of another name stays in the text form. */
    private @Nullable String verbFor(Path file) {
        return FileParser.isCsv(file) || files.stream().noneMatch(FileParser::isCsv) ? verb : null;
    }
}
