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
 * One column of a CSV file of daily prices. What is null is worked out from the file.
 *
 * @param inPlan whether a plan's keys, rather than options, would settle a doubt
 */
public record HistoryFile(
        Path file, String column, @Nullable String dateColumn, FormatHints reading, boolean inPlan) {
    public PriceHistory read(Consumer<String> warnings) {
        LoadedTable sheet = LoadedTable.read(file, column, reading);
        int priceAt = sheet.column(column);
        int dateAt = dateColumn == null ? guessDateColumn(sheet) : sheet.column(dateColumn);
        List<Row> priced = sheet.rows().stream()
                .filter(row -> !PriceColumn.isMissing(row.cells().get(priceAt)))
                .toList();
        if (priced.isEmpty()) {
            throw new InputFileException(
                    sheet.place(sheet.header()),
                    "SHORT_HISTORY",
                    "column " + TextLine.excerpt(column) + " has no prices; choose another, or another file");
        }
        List<LocalDate> days = DateColumn.read(sheet, priced, dateAt, reading.dates(), option("dates"));
        List<Double> prices = PriceColumn.read(sheet, priced, priceAt, reading.decimal(), option("decimal"));
        Map<LocalDate, Double> byDate = new HashMap<>();
        for (int i = 0; i < priced.size(); i++) {
            Double earlier = byDate.put(days.get(i), prices.get(i));
            if (earlier != null && !earlier.equals(prices.get(i))) {
                throw new InputFileException(
                        sheet.place(priced.get(i)),
                        "DUPLICATE",
                        days.get(i) + " has another price on line "
                                + priced.get(days.indexOf(days.get(i))).line() + "; keep one row for each day");
            }
        }
        if (prices.contains(0.0)) {
            warnings.accept(TextFormat.oneLine(sheet.place(priced.get(prices.indexOf(0.0)))
                    + ": WARNING: 0 is taken as a price; leave the cell blank if that day has none"));
        }
        return new PriceHistory(file + " (" + sheet.header().cells().get(priceAt) + ")", byDate);
    }

    /** The column that is headed as dates, or else the first. */
    private int guessDateColumn(LoadedTable sheet) {
        List<String> dated = sheet.header().cells().stream()
                .filter(cell -> LoadedTable.key(cell).matches("(.*[-.])?(date|datetime|timestamp)"))
                .toList();
        if (dated.size() > 1) {
            throw new InputFileException(
                    sheet.place(sheet.header()),
                    "AMBIGUOUS",
                    "both " + TextLine.excerpt(dated.get(0)) + " and " + TextLine.excerpt(dated.get(1))
                            + " could hold the dates; give " + option("date-column") + "NAME");
        }
        return dated.isEmpty() ? 0 : sheet.column(dated.get(0));
    }

    private String option(String name) {
        return inPlan ? name + "=" : "--" + name + " ";
    }
}
