package io.novate.cli.files;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.KebabCase;
import io.novate.codecs.schema.TextLine;
import io.novate.risk.history.InputFileException;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses a column of prices with the one decimal mark that fits every cell. */
final class PriceColumn {
    private static final Set<String> MISSING =
            Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "nd", ".", "-", "--");

    private PriceColumn() {}

    static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /**
     * Parses every cell of the column.
     *
     * @param option how the user states a mark, such as {@code --decimal }, for error messages
     */
    static List<Double> read(
            LoadedTable table, List<Row> rows, int column, @Nullable DecimalMark given, String option) {
        Set<DecimalMark> marks = given == null ? EnumSet.allOf(DecimalMark.class) : EnumSet.of(given);
        if (rows.stream().anyMatch(row -> row.typed().get(column))) {
            marks = EnumSet.of(DecimalMark.POINT);
        }
        for (Row row : rows) {
            String cell = row.cells().get(column);
            String markInUse = marks.size() == 1
                    ? " with a decimal " + KebabCase.of(marks.iterator().next())
                    : "";
            marks.removeIf(mark -> mark.read(cell) == null);
            if (marks.isEmpty()) {
                throw new InputFileException(
                        table.place(row),
                        "BAD_VALUE",
                        TextLine.excerpt(cell) + " is not a price" + markInUse
                                + "; write it as a plain number, or leave it blank if that day has none");
            }
        }
        // In a comma-separated file, the point in 1.234 is a decimal point. A comma, as in 1,234, stays ambiguous.
        boolean points = table.separator() == ','
                && rows.stream().noneMatch(row -> row.cells().get(column).contains(","));
        for (Row row : marks.size() > 1 && !points ? rows : List.<Row>of()) {
            String cell = row.cells().get(column);
            if (!Objects.equals(DecimalMark.POINT.read(cell), DecimalMark.COMMA.read(cell))) {
                throw new InputFileException(
                        table.place(row),
                        "AMBIGUOUS",
                        TextLine.excerpt(cell)
                                + " could have decimals or thousands, and no other price decides it; give " + option
                                + "point or " + option + "comma");
            }
        }
        DecimalMark mark = marks.iterator().next();
        return rows.stream()
                .map(row -> requireNonNull(mark.read(row.cells().get(column))))
                .toList();
    }
}
