package io.novate.cli.risk;

import static java.util.Objects.requireNonNullElse;

import io.novate.cli.support.CliException;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.risk.backtest.Backtest;
import io.novate.risk.backtest.BacktestPage;
import io.novate.risk.backtest.Coverage;
import io.novate.risk.history.InputFileException;
import io.novate.risk.history.PriceHistory;
import io.novate.risk.volatility.MarginModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Tests a margin model on a price history. */
@Command(
        name = "backtest",
        header = "Counts the days on which margin would not have covered the move.",
        description = {
            "Each day's margin uses only earlier prices. Prints CSV.",
            "",
            "Example: novate risk backtest SET50.csv --column SET50.Close --html set50.html",
            ""
        })
final class BacktestCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = "A CSV file of daily prices.")
    private Path file = Path.of("");

    @Mixin
    private HistoryOptions history = new HistoryOptions();

    @Mixin
    private ModelOptions options = new ModelOptions();

    @Option(names = "--plain", description = "Tests textbook EWMA: log returns against the normal quantile.")
    private boolean plain;

    @Option(
            names = "--warm-up",
            paramLabel = "DAYS",
            description = "Price changes before the first tested day (default: the look-back).")
    private @Nullable Integer warmUp;

    @Option(names = "--html", paramLabel = "FILE", description = "Also writes a page with a chart.")
    private @Nullable Path html;

    BacktestCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        MarginModel model = options.model();
        int warmUpDays = requireNonNullElse(warmUp, model.lookBack());
        if (warmUpDays < 1) {
            throw CliException.usage("--warm-up must be 1 or more");
        }
        if (plain && (model.floor() > 0 || !model.tools().isEmpty())) {
            throw CliException.usage(
                    "--plain has no floor or procyclicality tool; for those give --tails normal instead");
        }
        PriceHistory prices = history.of(file).read(terminal::warn);
        Backtest test = plain ? Backtest.plain(prices, model, warmUpDays) : Backtest.of(prices, model, warmUpDays);
        List<Coverage> sides =
                Stream.of(Backtest.Position.values()).map(test::coverage).toList();
        if (html != null) {
            write(html, BacktestPage.render(test));
        }
        terminal.print(String.join(",", Coverage.COLUMNS));
        sides.forEach(side -> terminal.print(String.join(",", side.cells())));
        return ExitStatus.OK;
    }

    private void write(Path page, String text) {
        try {
            if (Files.exists(page) && Files.isSameFile(page, file)) {
                throw CliException.usage("--html would overwrite the history; name another file");
            }
            Files.writeString(page, text);
        } catch (IOException e) {
            throw new InputFileException(
                    page.toString(),
                    "CANNOT_WRITE",
                    "the page cannot be written; name a file in a directory that exists and can be written to");
        }
    }
}
