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
 * Rewrites a table's numbers and dates in standard form. If a cell can be read in two ways, the file's other cells
 * decide. If they do not, the user must give an option.
 */
final class CellNormalizer {
    private static final int YEARS_AHEAD = 15;
    private static final int BUDDHIST_CENTURY = 2500;
    private static final Pattern ISO_DATE = Pattern.compile("(19|2[0-3])\\d\\d-\\d\\d-\\d\\d");

    private final Table table;
    private final FormatHints hints;
    private final List<Integer> numbers;
    private final List<Integer> dates;
    private final int thisYear = Year.now(ZoneOffset.UTC).getValue();
    private final Set<DecimalMark> marksInUse = EnumSet.noneOf(DecimalMark.class);
    private final Set<DateOrder> ordersInUse = EnumSet.noneOf(DateOrder.class);
    private boolean scanned;

    /** The two lists hold the indexes of the number columns and of the date columns. */
    CellNormalizer(Table table, FormatHints hints, List<Integer> numbers, List<Integer> dates) {
        this.table = table;
        this.hints = hints;
        this.numbers = numbers;
        this.dates = dates;
    }

    /**
     * Normalises a number. If a whole number is expected, a fraction of zeros is dropped. Text that is not a number is
     * returned unchanged, so that the caller's parser reports it.
     */
    String number(Row row, int column, boolean whole) {
        String cell = row.cells().get(column);
        if (row.typed().get(column)
                || (!whole && hints.decimal() != DecimalMark.COMMA && isPlain(cell, true))
                || isPlain(cell, false)) {
            return cell;
        }
        Map<DecimalMark, BigDecimal> candidates = numberCandidates(cell, hints.decimal());
        if (new TreeSet<>(candidates.values()).size() > 1) {
            scan();
            // In a comma-separated file, the point in 1.234 is a decimal point. A comma, as in 1,234, stays ambiguous.
            boolean point = table.separator == ',' && !cell.contains(",") && marksInUse.isEmpty();
            candidates.keySet().retainAll(point ? Set.of(DecimalMark.POINT) : marksInUse);
            if (candidates.size() != 1) {
                throw ambiguous(row, column, "could have decimals or thousands", "--decimal point or --decimal comma");
            }
        }
        return candidates.values().stream()
                .map(value -> (whole ? value.stripTrailingZeros() : value).toPlainString())
                .findFirst()
                .orElseGet(() -> text(row, column));
    }

    /** The fast path for nearly every cell: only digits, or digits and a point that cannot be a thousands separator. */
    private static boolean isPlain(String cell, boolean mayHavePoint) {
        int point = mayHavePoint ? cell.indexOf('.') : -1;
        for (int i = 0; i < cell.length(); i++) {
            if (i != point && (cell.charAt(i) < '0' || cell.charAt(i) > '9')) {
                return false;
            }
        }
        return point < 0 || cell.length() - point != 4;
    }

    private static Map<DecimalMark, BigDecimal> numberCandidates(String cell, @Nullable DecimalMark stated) {
        Map<DecimalMark, BigDecimal> candidates = new EnumMap<>(DecimalMark.class);
        boolean percent = cell.endsWith("%");
        for (DecimalMark mark : stated == null ? List.of(DecimalMark.values()) : List.of(stated)) {
            BigDecimal value =
                    mark.exact(percent ? cell.substring(0, cell.length() - 1).strip() : cell);
            candidates.compute(mark, (key, none) -> value != null && percent ? value.movePointLeft(2) : value);
        }
        return candidates;
    }

    String date(Row row, int column) {
        String cell = row.cells().get(column);
        if (ISO_DATE.matcher(cell).matches()) {
            return cell;
        }
        Map<DateOrder, LocalDate> candidates = dateCandidates(cell, hints.dates());
        if (Set.copyOf(candidates.values()).size() > 1) {
            scan();
            String choices =
                    candidates.values().stream().map(LocalDate::toString).collect(Collectors.joining(" or "));
            candidates.keySet().retainAll(ordersInUse);
            if (candidates.size() != 1) {
                throw ambiguous(row, column, "could be " + choices, "--dates dmy or --dates mdy");
            }
        }
        return candidates.values().stream().map(LocalDate::toString).findFirst().orElseGet(() -> text(row, column));
    }

    /** Parses a date in each possible order. The year can come first only if it has four digits or the user says so. */
    private Map<DateOrder, LocalDate> dateCandidates(String cell, @Nullable DateOrder stated) {
        Map<DateOrder, LocalDate> candidates = new EnumMap<>(DateOrder.class);
        List<DateOrder> orders = stated == null ? List.of(DateOrder.DMY, DateOrder.MDY) : List.of(stated);
        for (DateOrder order : cell.matches("\\d{4}.*") ? List.of(DateOrder.YMD) : orders) {
            candidates.compute(order, (key, none) -> order.read(cell, this::fullYear));
        }
        return candidates;
    }

    /**
     * Expands a two-digit year within this century. If that is far in the future, the year is in the Buddhist era: 69
     * is 2569, which is 2026.
     */
    private int fullYear(int twoDigits) {
        int common = thisYear / 100 * 100 + twoDigits;
        return common <= thisYear + YEARS_AHEAD ? common : BUDDHIST_CENTURY + twoDigits;
    }

    String text(Row row, int column) {
        String cell = row.cells().get(column);
        if (table.source.hasUnknownCodePage() && cell.chars().anyMatch(c -> c > '~')) {
            throw ambiguous(row, column, "is not in UTF-8", "--encoding 874, big5 or 1252");
        }
        return cell;
    }

    /** Reads the whole table once, and records the decimal marks and date orders that its unambiguous cells use. */
    private void scan() {
        try {
            if (!scanned) {
                scanned = true;
                table.forEach(this::scan, problem -> {});
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void scan(Row row) {
        for (int column : numbers) {
            String cell = row.cells().get(column);
            Set<DecimalMark> marks = row.typed().get(column) || isPlain(cell, false)
                    ? Set.of()
                    : numberCandidates(cell, null).keySet();
            marksInUse.addAll(marks.size() == 1 ? marks : Set.of());
        }
        for (int column : dates) {
            String cell = row.cells().get(column);
            Set<DateOrder> orders = cell.matches("\\d\\d?\\D\\d\\d?\\D.*")
                    ? dateCandidates(cell, null).keySet()
                    : Set.of();
            ordersInUse.addAll(orders.size() == 1 ? orders : Set.of());
        }
    }

    private InputFileException ambiguous(Row row, int column, String ambiguity, String option) {
        return new InputFileException(
                table.place(row),
                "AMBIGUOUS",
                TextLine.excerpt(row.cells().get(column)) + " under "
                        + TextLine.excerpt(table.header.cells().get(column)) + " " + ambiguity
                        + ", and the file does not decide it; give " + option);
    }
}
