package io.novate.cli;

import io.novate.cli.files.DateOrder;
import io.novate.cli.files.DecimalMark;
import io.novate.cli.files.HistoryFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a price history is written. */
final class HistoryOptions {
    @Option(names = "--column", paramLabel = "NAME", description = "The heading of the prices.")
    private @Nullable String column;

    @Option(names = "--date-column", paramLabel = "NAME", description = "The heading of the dates, if it is not plain.")
    private @Nullable String dateColumn;

    @Option(names = "--dates", paramLabel = "dmy|mdy|ymd", description = "The dates' order, if they do not show it.")
    private @Nullable DateOrder dates;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, if the prices do not show it.")
    private @Nullable DecimalMark decimal;

    boolean given() {
        return column != null || dateColumn != null || dates != null || decimal != null;
    }

    HistoryFile of(Path file) {
        if (column == null || column.isBlank()) {
            throw Failure.usage("give --column NAME, the heading of the prices");
        }
        return new HistoryFile(file, column, dateColumn, dates, decimal, false);
    }
}
