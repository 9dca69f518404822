package io.novate.cli.report;

import io.novate.cli.options.DataOption;
import io.novate.cli.options.EnumOption;
import io.novate.cli.options.ReplayTargetOptions;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.Side;
import io.novate.replay.ReplayTarget;
import io.novate.replay.reports.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints or saves a report. */
@Command(
        name = "report",
        header = "Prints a report, as CSV by default.",
        description = {
            "It is rebuilt from the journal, so it is safe beside a running server.",
            "",
            "Example: novate report margin --data market --member ALPHA --side client",
            ""
        })
public final class ReportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            paramLabel = "NAME",
            completionCandidates = Names.class,
            description = "One of: ${COMPLETION-CANDIDATES}.")
    private String name = "";

    @Mixin
    private DataOption data = new DataOption();

    @Mixin
    private ReplayTargetOptions targetOptions = new ReplayTargetOptions();

    @Option(names = "--member", paramLabel = "ID", description = "Only this member.")
    private @Nullable String member;

    @Option(names = "--side", paramLabel = "SIDE", description = "Only house business, or only client business.")
    private @Nullable String side;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "csv, table, json or xlsx. With --out, the default follows the file's extension.")
    private @Nullable ReportFormat format;

    @Option(names = "--out", paramLabel = "FILE", description = "Saves the report instead of printing it.")
    private @Nullable Path out;

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.of(Report.values()).map(KebabCase::of).iterator();
        }
    }

    public ReportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Report report = EnumOption.choose("NAME", name, List.of(Report.values()));
        Report.Filter filter = new Report.Filter(
                member, side == null ? null : EnumOption.choose("--side", side, List.of(Side.HOUSE, Side.CLIENT)));

        // A waterfall is run after a close, so by default this report shows the present state and not the last close.
        boolean latest = report == Report.WATERFALL && targetOptions.target() instanceof ReplayTarget.LastClose;
        ReportFormat.Rows rows = consumer -> report.run(
                data.replay(terminal), latest ? new ReplayTarget.Now() : targetOptions.target(), filter, consumer);
        ReportFormat byName = Stream.of(ReportFormat.values())
                .filter(any -> String.valueOf(out).toUpperCase(Locale.ROOT).endsWith("." + any))
                .findFirst()
                .orElse(ReportFormat.CSV);
        ReportFormat chosen = format == null ? byName : format;
        if (out == null) {
            chosen.print(terminal, report, rows);
        } else {
            chosen.save(out, Map.of(report, rows));
        }
        return ExitStatus.OK;
    }
}
