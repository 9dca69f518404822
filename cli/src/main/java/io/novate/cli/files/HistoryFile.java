package io.novate.cli.files;

import io.novate.codecs.schema.TextLine;
import io.novate.risk.history.InputFileException;
import io.novate.risk.history.PriceHistory;
import io.novate.risk.numerics.TextFormat;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A price history: one column of a table of daily prices. A null component is detected from the file.
 *
 * @param inPlan whether a calibration plan names the file, so that error messages suggest its keys and not options
 */
public record HistoryFile(
        Path file, String column, @Nullable String dateColumn, FormatHints hints, boolean inPlan) {
    public PriceHistory read(Consumer<String> warnings) {
        LoadedTable table = LoadedTable.read(file, column, hints);
        int priceAt = table.column(column);
        int dateAt = dateColumn == null ? guessDateColumn(table) : table.column(dateColumn);
        List<Row> priced = table.rows().stream()
                .filter(row -> !PriceColumn.isMissing(row.cells().get(priceAt)))
                .toList();
        if (priced.isEmpty()) {
            throw new InputFileException(
                    table.place(table.header()),
                    "SHORT_HISTORY",
                    "column " + TextLine.excerpt(column) + " has no prices; choose another, or another file");
        }
        List<LocalDate> days = DateColumn.read(table, priced, dateAt, hints.dates(), option("dates"));
        List<Double> prices = PriceColumn.read(table, priced, priceAt, hints.decimal(), option("decimal"));
        Map<LocalDate, Double> byDate = new HashMap<>();
        for (int i = 0; i < priced.size(); i++) {
            Double earlier = byDate.put(days.get(i), prices.get(i));
            if (earlier != null && !earlier.equals(prices.get(i))) {
                throw new InputFileException(
                        table.place(priced.get(i)),
                        "DUPLICATE",
                        days.get(i) + " has another price on line "
                                + priced.get(days.indexOf(days.get(i))).line() + "; keep one row for each day");
            }
        }
        if (prices.contains(0.0)) {
            warnings.accept(TextFormat.oneLine(table.place(priced.get(prices.indexOf(0.0)))
                    + ": WARNING: 0 is taken as a price; leave the cell blank if that day has none"));
        }
        return new PriceHistory(file + " (" + table.header().cells().get(priceAt) + ")", byDate);
    }

    /** Returns the column whose heading names a date, or else the first column. */
    private int guessDateColumn(LoadedTable table) {
        List<String> dated = table.header().cells().stream()
                .filter(cell -> LoadedTable.key(cell).matches("(.*[-.])?(date|datetime|timestamp)"))
                .toList();
        if (dated.size() > 1) {
            throw new InputFileException(
                    table.place(table.header()),
                    "AMBIGUOUS",
                    "both " + TextLine.excerpt(dated.get(0)) + " and " + TextLine.excerpt(dated.get(1))
                            + " could hold the dates; give " + option("date-column") + "NAME");
        }
        return dated.isEmpty() ? 0 : table.column(dated.get(0));
    }

    private String option(String name) {
        return inPlan ? name + "=" : "--" + name + " ";
    }
}
