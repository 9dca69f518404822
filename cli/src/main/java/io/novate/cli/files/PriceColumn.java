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

/** Reads a column of prices with the one decimal mark that the whole column allows. */
final class PriceColumn {
    private static final Set<String> MISSING =
            Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "nd", ".", "-", "--");

    private PriceColumn() {}

    static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** The option is how the user names a mark, as in {@code --decimal }. */
    static List<Double> read(
            LoadedTable sheet, List<Row> rows, int column, @Nullable DecimalMark given, String option) {
        Set<DecimalMark> marks = given == null ? EnumSet.allOf(DecimalMark.class) : EnumSet.of(given);
        if (rows.stream().anyMatch(row -> row.typed().get(column))) {
            marks = EnumSet.of(DecimalMark.POINT);
        }
        for (Row row : rows) {
            String cell = row.cells().get(column);
            String settled = marks.size() == 1
                    ? " with a decimal " + KebabCase.of(marks.iterator().next())
                    : "";
            marks.removeIf(mark -> mark.read(cell) == null);
            if (marks.isEmpty()) {
                throw new InputFileException(
                        sheet.place(row),
                        "BAD_VALUE",
                        TextLine.excerpt(cell) + " is not a price" + settled
                                + "; write it as a plain number, or leave it blank if that day has none");
            }
        }
        // Those who separate cells with commas write 1.234 for a little over one. They may mean either by 1,234.
        boolean points = sheet.separator() == ','
                && rows.stream().noneMatch(row -> row.cells().get(column).contains(","));
        for (Row row : marks.size() > 1 && !points ? rows : List.<Row>of()) {
            String cell = row.cells().get(column);
            if (!Objects.equals(DecimalMark.POINT.read(cell), DecimalMark.COMMA.read(cell))) {
                throw new InputFileException(
                        sheet.place(row),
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
