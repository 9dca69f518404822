package io.novate.cli.risk;

import io.novate.cli.files.PositionsCsv;
import io.novate.cli.files.ProblemReporter;
import io.novate.cli.options.TableOptions;
import io.novate.cli.report.ReportFormat;
import io.novate.cli.support.CliException;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.codecs.schema.TextLine;
import io.novate.replay.reports.Report;
import io.novate.risk.span.SpanException;
import io.novate.risk.span.SpanFile;
import io.novate.risk.span.SpanPortfolio;
import io.novate.risk.span.SpanWarning;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Margins positions with a SPAN file's parameters. */
@Command(
        name = "margin",
        header = "Prints the margin report for some positions, with a SPAN file's parameters.",
        description = {
            "Each account is margined net. Features of the file that affect the positions, and that the engine does"
                    + " not apply, are named in warnings.",
            "",
            "Example: novate risk margin today.spn positions.csv",
            ""
        })
final class SpanMarginCommand implements Callable<Integer> {
    private static final String MEMBER = "MEMBER";

    private final Terminal terminal;

    @Mixin
    private SpanInput input = new SpanInput();

    @Parameters(
            index = "1",
            paramLabel = "POSITIONS",
            description = "CSV with the columns product, kind, expiry, strike, qty and, optionally, account.")
    private Path positions = Path.of("");

    @Mixin
    private TableOptions table = new TableOptions();

    SpanMarginCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        ProblemReporter problems = new ProblemReporter(terminal);
        List<PositionsCsv.Row> rows;
        try {
            rows = PositionsCsv.read(positions, table.hints(), problems);
        } catch (IOException e) {
            throw SpanInput.cannotRead(positions, e);
        }
        return problems.count() > 0 ? ExitStatus.WRONG_USAGE : input.read(file -> margin(file, rows, problems));
    }

    private int margin(SpanFile file, List<PositionsCsv.Row> rows, ProblemReporter problems) {
        SortedMap<String, SpanPortfolio> accounts = new TreeMap<>();
        for (PositionsCsv.Row row : rows) {
            try {
                accounts.computeIfAbsent(row.account(), any -> file.newPortfolio())
                        .add(row.position());
            } catch (SpanException e) {
                problems.add(positions + ":" + e.line() + ": " + e.getMessage());
            }
        }
        if (problems.count() > 0) {
            return ExitStatus.WRONG_USAGE;
        }
        Set<SpanWarning> warnings = new LinkedHashSet<>();
        List<List<String>> report = new ArrayList<>();
        accounts.forEach((account, holdings) -> {
            SpanPortfolio.Translated translated = holdings.translate();
            warnings.addAll(translated.warnings());
            report.addAll(marginRows(account, translated));
        });
        warnings.forEach(note -> terminal.warn(input.warning(note)));
        ReportFormat.CSV.print(terminal, Report.MARGIN, report::forEach);
        return ExitStatus.OK;
    }

    /**
     * Returns an account's rows of the margin report. Each account has its own engine, because the tiers are built for
     * the positions that it holds. The day stays open: a close would remove the series that expire that day, and the
     * file still margins those.
     */
    private List<List<String>> marginRows(String account, SpanPortfolio.Translated translated) {
        ScratchEngine engine = new ScratchEngine();
        Consumer<TextLine> setUp = command -> {
            String rejection = engine.apply(command);
            if (rejection != null) {
                throw input.failure(1, rejection);
            }
        };
        translated.translation().writeParameters(setUp);
        translated.translation().writeDay(setUp);
        String other = account.equals("A") ? "B" : "A";
        setUp.accept(ScratchEngine.command("member", "id", MEMBER));
        setUp.accept(ScratchEngine.command("member id=MARKET"));
        setUp.accept(ScratchEngine.command("account type=house", "id", account, "member", MEMBER));
        setUp.accept(ScratchEngine.command("account type=house member=MARKET", "id", other));
        for (SpanPortfolio.Holding held : translated.holdings()) {
            String rejection = engine.apply(ScratchEngine.command(
                    "trade",
                    "id",
                    held.series(),
                    "series",
                    held.series(),
                    "buyer",
                    held.qty() > 0 ? account : other,
                    "seller",
                    held.qty() > 0 ? other : account,
                    "qty",
                    Long.toString(Math.abs(held.qty())),
                    "price",
                    held.price()));
            if (rejection != null) {
                throw new CliException(ExitStatus.WRONG_USAGE, positions + ":" + held.line() + ": " + rejection);
            }
        }
        return engine.report(Report.MARGIN, MEMBER);
    }
}
