package io.novate.cli.risk;

import io.novate.cli.files.HistoryFile;
import io.novate.cli.files.PlanFiles;
import io.novate.cli.support.CliException;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.codecs.schema.TextLine;
import io.novate.risk.calibrate.Calibration;
import io.novate.risk.calibrate.CalibrationPlan;
import io.novate.risk.calibrate.PlanLine;
import io.novate.risk.volatility.MarginModel;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the commands that set risk parameters. */
@Command(
        name = "calibrate",
        header = "Turns price histories into commands for run.",
        description = {
            "Give one history, for one product's futures:",
            "  novate risk calibrate SET50.csv --column SET50.Close --product S50 \\",
            "      --multiplier 200 --currency THB",
            "",
            "or the market's listings and a plan, for options, credits and haircuts too:",
            "  novate risk calibrate market.txt plan.txt",
            "",
            "A plan has lines such as these; docs/risk.md has every key.",
            "  history id=SET50 file=SET50.csv column=SET50.Close",
            "  rates product=S50 history=SET50",
            "  options product=S50 rate=0.015 yield=0.03",
            "  option series=S50M17C975 volatility=0.14",
            "  credit a=S50 b=BANK",
            "  haircut asset=USD covers=THB history=USDTHB",
            ""
        })
final class CalibrateCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A history; or listings and plans.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--product", paramLabel = "ID", description = "The product of a single history.")
    private @Nullable String product;

    @Option(names = "--multiplier", paramLabel = "N", description = "The product's money value of one point of price.")
    private @Nullable String multiplier;

    @Option(names = "--currency", paramLabel = "CODE", description = "The product's currency.")
    private @Nullable String currency;

    @Option(
            names = "--date",
            paramLabel = "DATE",
            description = "The last day whose prices count (default: the latest).")
    private @Nullable LocalDate date;

    @Mixin
    private HistoryOptions history = new HistoryOptions();

    @Mixin
    private ModelOptions options = new ModelOptions();

    CalibrateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        MarginModel model = options.model();
        Set<String> warnings = new LinkedHashSet<>();
        Calibration calibration;
        if (history.given() || product != null || multiplier != null || currency != null) {
            HistoryFile only = history.of(files.get(0));
            calibration =
                    new Calibration(singleHistoryPlan(), model, line -> only.read(warnings::add), date, warnings::add);
        } else {
            PlanFiles plans = new PlanFiles(files);
            calibration = new Calibration(
                    plans.plan(), model, line -> plans.history(line).read(warnings::add), date, warnings::add);
        }
        List<String> commands = calibration.commands();
        warnings.forEach(terminal::warn);
        commands.forEach(terminal::print);
        return ExitStatus.OK;
    }

    private CalibrationPlan singleHistoryPlan() {
        if (files.size() > 1 || product == null || multiplier == null || currency == null) {
            throw CliException.usage(
                    "--column takes one history, with --product, --multiplier and --currency; for more, write a"
                            + " plan (see novate risk calibrate --help)");
        }
        CalibrationPlan plan = new CalibrationPlan();
        // The tick plays no part in margin, but a listing must have one.
        Stream.of(
                        new TextLine(
                                "product",
                                Map.of(
                                        "id",
                                        product,
                                        "multiplier",
                                        multiplier,
                                        "currency",
                                        currency,
                                        "tick",
                                        "1",
                                        "settlement",
                                        "cash")),
                        new TextLine("history", Map.of("id", product)),
                        new TextLine("rates", Map.of("product", product, "history", product)))
                .forEach(line -> plan.add(new PlanLine("novate", line)));
        return plan;
    }
}
