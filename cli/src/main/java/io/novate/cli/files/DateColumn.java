package io.novate.cli.files;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.KebabCase;
import io.novate.codecs.schema.TextLine;
import io.novate.risk.history.InputFileException;
import java.time.LocalDate;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Parses a column of dates in the one order of day, month and year that fits every cell. */
final class DateColumn {
    private DateColumn() {}

    /**
     * Parses every cell of the column.
     *
     * @param option how the user states an order, such as {@code --dates }, for error messages
     */
    static List<LocalDate> read(
            LoadedTable table, List<Row> rows, int column, @Nullable DateOrder given, String option) {
        int thisYear = Year.now(ZoneOffset.UTC).getValue();
        Map<DateOrder, List<LocalDate>> candidates = new EnumMap<>(DateOrder.class);
        (given == null ? List.of(DateOrder.values()) : List.of(given))
                .forEach(order -> candidates.put(order, new ArrayList<>()));
        for (Row row : rows) {
            String cell = row.cells().get(column);
            String orders = names(candidates.keySet(), "");
            for (DateOrder order : List.copyOf(candidates.keySet())) {
                LocalDate date = order.read(cell, thisYear);
                if (date == null) {
                    candidates.remove(order);
                } else {
                    requireNonNull(candidates.get(order)).add(date);
                }
            }
            if (candidates.isEmpty()) {
                throw new InputFileException(
                        table.place(row),
                        "BAD_VALUE",
                        TextLine.excerpt(cell) + " in column "
                                + TextLine.excerpt(table.header().cells().get(column)) + " is not a date in the order "
                                + orders + "; write every date one way, such as 2017-03-07");
            }
        }
        // A history is sorted by date, so discard the orders that leave it unsorted, unless all of them do.
        if (candidates.values().stream().anyMatch(DateColumn::isSorted)) {
            candidates.values().removeIf(dates -> !isSorted(dates));
        }
        for (int i = 0; i < rows.size(); i++) {
            int at = i;
            List<String> dates = candidates.values().stream()
                    .map(candidate -> candidate.get(at).toString())
                    .distinct()
                    .toList();
            if (dates.size() > 1) {
                throw new InputFileException(
                        table.place(rows.get(i)),
                        "AMBIGUOUS",
                        TextLine.excerpt(rows.get(i).cells().get(column)) + " could be " + String.join(" or ", dates)
                                + ", and no other date decides it; give " + names(candidates.keySet(), option));
            }
        }
        return candidates.values().iterator().next();
    }

    private static String names(Set<DateOrder> orders, String option) {
        return orders.stream().map(order -> option + KebabCase.of(order)).collect(Collectors.joining(" or "));
    }

    private static boolean isSorted(List<LocalDate> dates) {
        return IntStream.range(1, dates.size())
                        .map(i -> Integer.signum(dates.get(i).compareTo(dates.get(i - 1))))
                        .filter(step -> step != 0)
                        .distinct()
                        .count()
                <= 1;
    }
}
