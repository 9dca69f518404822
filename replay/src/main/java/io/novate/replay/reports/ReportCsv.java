package io.novate.replay.reports;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.StringWriter;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A report as CSV. The header waits until there is a row or the report has ended, so a failure prints nothing. */
public final class ReportCsv {
    private final Consumer<String> lines;
    private final StringWriter line = new StringWriter();
    private final CsvWriter csv =
            CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(line);
    private final List<Report.Column> columns;
    private boolean begun;

    public ReportCsv(Consumer<String> lines, List<Report.Column> columns) {
        this.lines = lines;
        this.columns = columns;
    }

    public void header() {
        if (!begun) {
            begun = true;
            print(columns.stream().map(Report.Column::name).toList());
        }
    }

    public void row(List<String> cells) {
        header();
        print(IntStream.range(0, cells.size())
                .mapToObj(i -> columns.get(i).numeric() ? cells.get(i) : asText(cells.get(i)))
                .toList());
    }

    private void print(List<String> cells) {
        line.getBuffer().setLength(0);
        csv.writeRecord(cells);
        lines.accept(line.getBuffer().substring(0, line.getBuffer().length() - 1));
    }

    /** A spreadsheet would run an id such as =A1 as a formula. */
    private static String asText(String cell) {
        String start = cell.stripLeading();
        return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + cell : cell;
    }
}
