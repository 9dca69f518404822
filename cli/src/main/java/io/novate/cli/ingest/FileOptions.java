package io.novate.cli.ingest;

import io.novate.cli.files.CommandFile;
import io.novate.cli.files.FileParser;
import io.novate.cli.files.ProblemReporter;
import io.novate.cli.options.TableOptions;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.codecs.schema.TextLine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files that {@code run} and {@code send} apply. */
final class FileOptions {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Commands, one a line; or CSV or .xlsx named for its kind, such as trades.csv. novate help"
                    + " lists the verbs.")
    private List<Path> files = List.of();

    @Option(
            names = "--as",
            paramLabel = "VERB",
            description = "The kind of command in the CSV files, whatever their names.")
    private @Nullable String verb;

    @Option(names = "--again", description = "Applies a file even if the same content was applied before.")
    private boolean again;

    @Option(
            names = "--days",
            description = "Goes through the dates in the tables' date columns in order, opening and closing each day.")
    private boolean byDay;

    @Mixin
    private TableOptions table = new TableOptions();

    /** Parses every file first. Only if none has a problem does it open the destination and apply them. */
    int applyTo(Supplier<Destination> destination, boolean takesOrigins, Terminal terminal) throws IOException {
        List<CommandFile> parsed = new ArrayList<>();
        try {
            ProblemReporter problems = new ProblemReporter(terminal);
            FileParser parser = new FileParser(takesOrigins, table.hints(), problems, terminal);
            for (Path file : files) {
                terminal.begin("Reading " + file.getFileName());
                parsed.add(parser.parse(file, verbFor(file)));
            }
            parsed.forEach(file -> checkDates(file, problems));
            if (problems.count() > 0) {
                terminal.say("Nothing was applied: " + Terminal.count(problems.count(), "problem") + " to fix.");
                return ExitStatus.WRONG_USAGE;
            }
            terminal.begin("Recovering");
            parsed.stream()
                    .filter(file -> !file.leftOut().isEmpty())
                    .forEach(file -> terminal.say(file.path() + ": columns left out: "
                            + file.leftOut().stream()
                                    .limit(20)
                                    .map(TextLine::excerpt)
                                    .collect(Collectors.joining(", ")) + "."));
            try (Destination open = destination.get()) {
                boolean allAccepted = true;
                for (CommandFile file : parsed) {
                    if (!byDay || file.dates().isEmpty()) {
                        allAccepted &= new Feed(file, open, terminal, file == parsed.get(0)).apply(again);
                    }
                }
                allAccepted &= !byDay || new MultiDayFeed(parsed, open, terminal).apply();
                return allAccepted ? ExitStatus.OK : ExitStatus.SOME_REJECTED;
            }
        } finally {
            CloseHelper.quietCloseAll(parsed);
        }
    }

    /**
     * Checks a table's dates against --days. Without that option, prices for several days would be applied to one day,
     * and each would silently replace the one before.
     */
    private void checkDates(CommandFile file, ProblemReporter problems) {
        if (byDay && file.firstUndated() > 0) {
            problems.add(
                    file.path() + ":" + file.firstUndated() + ": MISSING_KEY: with --days, every row needs its date");
        } else if (!byDay && file.dates().size() > 1 && !file.keepsDates()) {
            problems.add(
                    file.path() + ":1: MANY_DAYS: it covers " + file.dates().first() + " to "
                            + file.dates().last() + "; give --days to open and close each in turn");
        }
    }

    /**
     * Returns the --as verb if it applies to the file. When some files are named as tables, the others are read in the
     * text form.
     */
    private @Nullable String verbFor(Path file) {
        return FileParser.isTable(file) || files.stream().noneMatch(FileParser::isTable) ? verb : null;
    }
}
