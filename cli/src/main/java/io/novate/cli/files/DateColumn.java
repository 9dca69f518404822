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

/** Reads a column of dates in the one order that the whole column allows. */
final class DateColumn {
    private DateColumn() {}

    /** The option is how the user names an order, as in {@code --dates }. */
    static List<LocalDate> read(
            LoadedTable sheet, List<Row> rows, int column, @Nullable DateOrder given, String option) {
        int thisYear = Year.now(ZoneOffset.UTC).getValue();
        Map<DateOrder, List<LocalDate>> readings = new EnumMap<>(DateOrder.class);
        (given == null ? List.of(DateOrder.values()) : List.of(given))
                .forEach(order -> readings.put(order, new ArrayList<>()));
        for (Row row : rows) {
            String cell = row.cells().get(column);
            String orders = names(readings.keySet(), "");
            for (DateOrder order : List.copyOf(readings.keySet())) {
                LocalDate date = order.read(cell, thisYear);
                if (date == null) {
                    readings.remove(order);
                } else {
                    requireNonNull(readings.get(order)).add(date);
                }
            }
            if (readings.isEmpty()) {
                throw new InputFileException(
                        sheet.place(row),
                        "BAD_VALUE",
                        TextLine.excerpt(cell) + " in column "
                                + TextLine.excerpt(sheet.header().cells().get(column)) + " is not a date in the order "
                                + orders + "; write every date one way, such as 2017-03-07");
            }
        }
        // A history runs one way, so an order that jumbles it is wrong if another does not.
        if (readings.values().stream().anyMatch(DateColumn::runsOneWay)) {
            readings.values().removeIf(dates -> !runsOneWay(dates));
        }
        for (int i = 0; i < rows.size(); i++) {
            int at = i;
            List<String> dates = readings.values().stream()
                    .map(reading -> reading.get(at).toString())
                    .distinct()
                    .toList();
            if (dates.size() > 1) {
                throw new InputFileException(
                        sheet.place(rows.get(i)),
                        "AMBIGUOUS",
                        TextLine.excerpt(rows.get(i).cells().get(column)) + " could be " + String.join(" or ", dates)
                                + ", and no other date decides it; give " + names(readings.keySet(), option));
            }
        }
        return readings.values().iterator().next();
    }

    private static String names(Set<DateOrder> orders, String option) {
        return orders.stream().map(order -> option + KebabCase.of(order)).collect(Collectors.joining(" or "));
    }

    private static boolean runsOneWay(List<LocalDate> dates) {
        return IntStream.range(1, dates.size())
                        .map(i -> Integer.signum(dates.get(i).compareTo(dates.get(i - 1))))
                        .filter(step -> step != 0)
                        .distinct()
                        .count()
                <= 1;
    }
}
