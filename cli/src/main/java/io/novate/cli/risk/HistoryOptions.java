package io.novate.cli.risk;

import io.novate.cli.files.FormatHints;
import io.novate.cli.files.HistoryFile;
import io.novate.cli.options.ReadingOptions;
import io.novate.cli.support.CliException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how a price history is written. */
final class HistoryOptions {
    @Option(names = "--column", paramLabel = "NAME", description = "The heading of the prices.")
    private @Nullable String column;

    @Option(
            names = "--date-column",
            paramLabel = "NAME",
            description = "The heading of the dates, if it is not detected.")
    private @Nullable String dateColumn;

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    boolean given() {
        return column != null || dateColumn != null || !reading.hints(Map.of()).equals(FormatHints.NONE);
    }

    HistoryFile of(Path file) {
        if (column == null || column.isBlank()) {
            throw CliException.usage("give --column NAME, the heading of the prices");
        }
        return new HistoryFile(file, column, dateColumn, reading.hints(Map.of()), false);
    }
}
