package io.novate.cli.files;

import io.novate.codecs.schema.TextLine;
import io.novate.risk.history.InputFileException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns a table's numbers and dates into their plain forms. Where a cell could be read two ways, the file's other cells
 * decide; if they do not, the user must.
 */
final class CellNormalizer {
    private static final int YEARS_AHEAD = 15;
    private static final int BUDDHIST_CENTURY = 2500;
    private static final Pattern ISO_DATE = Pattern.compile("(19|2[0-3])\\d\\d-\\d\\d-\\d\\d");

    private final Table table;
    private final FormatHints reading;
    private final List<Integer> numbers;
    private final List<Integer> dates;
    private final int thisYear = Year.now(ZoneOffset.UTC).getValue();
    private final Set<DecimalMark> marksShown = EnumSet.noneOf(DecimalMark.class);
    private final Set<DateOrder> ordersShown = EnumSet.noneOf(DateOrder.class);
    private boolean surveyed;

    /** The lists say which columns hold numbers and dates. */
    CellNormalizer(Table table, FormatHints reading, List<Integer> numbers, List<Integer> dates) {
        this.table = table;
        this.reading = reading;
        this.numbers = numbers;
        this.dates = dates;
    }

    /** A whole number loses a fraction of zeros. What is no number comes back as it is, for its reader to refuse. */
    String number(Row row, int column, boolean whole) {
        String cell = row.cells().get(column);
        if (row.typed().get(column)
                || (!whole && reading.decimal() != DecimalMark.COMMA && isPlain(cell, true))
                || isPlain(cell, false)) {
            return cell;
        }
        Map<DecimalMark, BigDecimal> readings = numberReadings(cell, reading.decimal());
        if (new TreeSet<>(readings.values()).size() > 1) {
            survey();
            // Those who separate cells with commas write 1.234 for a little over one. They may mean either by 1,234.
            boolean point = table.separator == ',' && !cell.contains(",") && marksShown.isEmpty();
            readings.keySet().retainAll(point ? Set.of(DecimalMark.POINT) : marksShown);
            if (readings.size() != 1) {
                throw ambiguous(row, column, "could have decimals or thousands", "--decimal point or --decimal comma");
            }
        }
        return readings.values().stream()
                .map(value -> (whole ? value.stripTrailingZeros() : value).toPlainString())
                .findFirst()
                .orElseGet(() -> text(row, column));
    }

    /** Digits, with perhaps a point that no thousands could be mistaken for. Nearly every cell is so. */
    private static boolean isPlain(String cell, boolean mayHavePoint) {
        int point = mayHavePoint ? cell.indexOf('.') : -1;
        for (int i = 0; i < cell.length(); i++) {
            if (i != point && (cell.charAt(i) < '0' || cell.charAt(i) > '9')) {
                return false;
            }
        }
        return point < 0 || cell.length() - point != 4;
    }

    private static Map<DecimalMark, BigDecimal> numberReadings(String cell, @Nullable DecimalMark stated) {
        Map<DecimalMark, BigDecimal> readings = new EnumMap<>(DecimalMark.class);
        boolean percent = cell.endsWith("%");
        for (DecimalMark mark : stated == null ? List.of(DecimalMark.values()) : List.of(stated)) {
            BigDecimal value =
                    mark.exact(percent ? cell.substring(0, cell.length() - 1).strip() : cell);
            readings.compute(mark, (key, none) -> value != null && percent ? value.movePointLeft(2) : value);
        }
        return readings;
    }

    String date(Row row, int column) {
        String cell = row.cells().get(column);
        if (ISO_DATE.matcher(cell).matches()) {
            return cell;
        }
        Map<DateOrder, LocalDate> readings = dateReadings(cell, reading.dates());
        if (Set.copyOf(readings.values()).size() > 1) {
            survey();
            String choices = readings.values().stream().map(LocalDate::toString).collect(Collectors.joining(" or "));
            readings.keySet().retainAll(ordersShown);
            if (readings.size() != 1) {
                throw ambiguous(row, column, "could be " + choices, "--dates dmy or --dates mdy");
            }
        }
        return readings.values().stream().map(LocalDate::toString).findFirst().orElseGet(() -> text(row, column));
    }

    /** A year comes first only if it has four digits, or the user says so. */
    private Map<DateOrder, LocalDate> dateReadings(String cell, @Nullable DateOrder stated) {
        Map<DateOrder, LocalDate> readings = new EnumMap<>(DateOrder.class);
        List<DateOrder> orders = stated == null ? List.of(DateOrder.DMY, DateOrder.MDY) : List.of(stated);
        for (DateOrder order : cell.matches("\\d{4}.*") ? List.of(DateOrder.YMD) : orders) {
            readings.compute(order, (key, none) -> order.read(cell, this::fullYear));
        }
        return readings;
    }

    /** Of this century or, if that is far ahead, of the Buddhist era's: 69 is 2569, which is 2026. */
    private int fullYear(int twoDigits) {
        int common = thisYear / 100 * 100 + twoDigits;
        return common <= thisYear + YEARS_AHEAD ? common : BUDDHIST_CENTURY + twoDigits;
    }

    String text(Row row, int column) {
        String cell = row.cells().get(column);
        if (table.source.isOfUnknownCodePage() && cell.chars().anyMatch(c -> c > '~')) {
            throw ambiguous(row, column, "is not in UTF-8", "--encoding 874, big5 or 1252");
        }
        return cell;
    }

    /** Notes each decimal mark and order of date that some cell can only be read with. */
    private void survey() {
        try {
            if (!surveyed) {
                surveyed = true;
                table.forEach(this::survey, problem -> {});
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void survey(Row row) {
        for (int column : numbers) {
            String cell = row.cells().get(column);
            Set<DecimalMark> marks = row.typed().get(column) || isPlain(cell, false)
                    ? Set.of()
                    : numberReadings(cell, null).keySet();
            marksShown.addAll(marks.size() == 1 ? marks : Set.of());
        }
        for (int column : dates) {
            String cell = row.cells().get(column);
            Set<DateOrder> orders = cell.matches("\\d\\d?\\D\\d\\d?\\D.*")
                    ? dateReadings(cell, null).keySet()
                    : Set.of();
            ordersShown.addAll(orders.size() == 1 ? orders : Set.of());
        }
    }

    private InputFileException ambiguous(Row row, int column, String doubt, String option) {
        return new InputFileException(
                table.place(row),
                "AMBIGUOUS",
                TextLine.excerpt(row.cells().get(column)) + " under "
                        + TextLine.excerpt(table.header.cells().get(column)) + " " + doubt
                        + ", and the file does not decide it; give " + option);
    }
}
