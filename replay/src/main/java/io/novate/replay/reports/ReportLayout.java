package io.novate.replay.reports;

import java.util.List;
import java.util.stream.Collectors;

/**
 * What a report is for, and its columns.
 *
 * @param columns the names, in the form that {@link Report.Column#of} takes
 * @param meanings one for each column, in the same order
 */
record ReportLayout(String purpose, String columns, List<String> meanings) {
    /**
     * Reads a text whose first line is the purpose. Each later line is a column, as {@code name: meaning}, with
     * {@code #} before the name of a column that holds numbers.
     */
    static ReportLayout parse(String text) {
        List<String[]> columns =
                text.lines().skip(1).map(line -> line.split(": ", 2)).toList();
        return new ReportLayout(
                text.lines().findFirst().orElseThrow(),
                columns.stream().map(column -> column[0]).collect(Collectors.joining(" ")),
                columns.stream()
                        .map(column -> column.length > 1 ? column[1] : "")
                        .toList());
    }
}
