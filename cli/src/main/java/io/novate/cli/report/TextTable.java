package io.novate.cli.report;

import io.novate.replay.reports.Report;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Prints a report as aligned columns, for people to read. */
public final class TextTable {
    private final List<Report.Column> columns;
    private final List<Integer> shown;
    private final List<List<String>> rows = new ArrayList<>();

    /** Shows only the named columns. */
    public TextTable(Report report, String... names) {
        this(report.columns(), List.of(names));
    }

    public TextTable(List<Report.Column> columns) {
        this(columns, columns.stream().map(Report.Column::name).toList());
    }

    private TextTable(List<Report.Column> columns, List<String> names) {
        this.columns = columns;
        List<String> header = columns.stream().map(Report.Column::name).toList();
        shown = names.stream().map(header::indexOf).toList();
        rows.add(header);
    }

    public void add(List<String> cells) {
        rows.add(IntStream.range(0, cells.size())
                .mapToObj(i -> columns.get(i).numeric() && !cells.get(i).isEmpty()
                        ? grouped(new BigDecimal(cells.get(i)))
                        : cells.get(i))
                .toList());
    }

    private static String grouped(BigDecimal number) {
        return String.format(Locale.ROOT, "%,." + number.scale() + "f", number);
    }

    public void print(Consumer<String> out) {
        int[] widths = IntStream.range(0, columns.size())
                .map(column -> rows.stream()
                        .mapToInt(any -> any.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column : shown) {
                int width = widths[column];
                String padding = " ".repeat(width - row.get(column).length());
                line.append("  ")
                        .append(columns.get(column).numeric() ? padding + row.get(column) : row.get(column) + padding);
            }
            out.accept(line.toString().stripTrailing());
        }
    }
}
