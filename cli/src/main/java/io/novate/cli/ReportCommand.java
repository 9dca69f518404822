package io.novate.cli;

import io.novate.codecs.Words;
import io.novate.codecs.sbe.Side;
import io.novate.codecs.schema.TextLine;
import io.novate.replay.When;
import io.novate.replay.reports.Report;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a report as CSV. */
@Command(
        name = "report",
        header = "Prints a report as CSV.",
        description = {
            "It is rebuilt from the journal, so it is safe beside a running server.",
            "",
            "Example: novate report margin --data market --member ALPHA --side client",
            ""
        })
final class ReportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            paramLabel = "NAME",
            completionCandidates = Names.class,
            description = "One of: ${COMPLETION-CANDIDATES}.")
    private String name = "";

    @Mixin
    private DataOption data = new DataOption();

    @Mixin
    private WhenOptions when = new WhenOptions();

    @Option(names = "--member", paramLabel = "ID", description = "Only this member.")
    private @Nullable String member;

    @Option(names = "--side", paramLabel = "SIDE", description = "Only house business, or only client business.")
    private @Nullable String side;

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.of(Report.values()).map(Words::of).iterator();
        }
    }

    ReportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Report report = choose("NAME", name, List.of(Report.values()));
        Report.Filter filter = new Report.Filter(
                member, side == null ? null : choose("--side", side, List.of(Side.HOUSE, Side.CLIENT)));
        ReportCsv output = new ReportCsv(terminal, report.columns());
        // A waterfall comes after a close, so the last close would not show the newest.
        boolean latest = report == Report.WATERFALL && when.when() instanceof When.LastClose;
        report.run(data.replay(terminal), latest ? new When.Now() : when.when(), filter, output::row);
        output.header();
        return Exit.OK;
    }

    static <E extends Enum<E>> E choose(String what, String given, List<E> choices) {
        return choices.stream()
                .filter(choice -> Words.of(choice).equalsIgnoreCase(given))
                .findFirst()
                .orElseThrow(() -> Failure.usage(what + " must be one of "
                        + choices.stream().map(Words::of).collect(Collectors.joining(", ")) + ", not "
                        + TextLine.excerpt(given)));
    }
}
