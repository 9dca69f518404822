package io.novate.cli.report;

import io.novate.codecs.KebabCase;
import io.novate.replay.reports.Report;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * Writes reports as the sheets of a workbook. Amounts are stored as numbers and everything else as text, so an id
 * cannot become a formula.
 */
final class ReportWorkbook {
    private static final int ROWS_PER_SHEET = 1_000_000;
    private static final int ROWS_IN_MEMORY = 4096;
    /** A number with more significant digits than this is stored as text, because a spreadsheet would round it. */
    private static final int MAX_DIGITS = 15;

    private final Workbook book;
    private final Report report;
    private final List<Report.Column> columns;
    private Worksheet sheet;
    private int sheets;
    private int row;

    private ReportWorkbook(Workbook book, Report report) {
        this.book = book;
        this.report = report;
        columns = report.columns();
        sheet = nextSheet();
    }

    static void write(OutputStream out, Map<Report, ReportFormat.Rows> reports) throws IOException {
        Workbook book = new Workbook(out, "Novate", null);
        for (Map.Entry<Report, ReportFormat.Rows> report : reports.entrySet()) {
            ReportWorkbook sheets = new ReportWorkbook(book, report.getKey());
            report.getValue().sendTo(sheets::add);
            sheets.sheet.finish();
        }
        book.finish();
    }

    private Worksheet nextSheet() {
        Worksheet next = book.newWorksheet(KebabCase.of(report) + (++sheets == 1 ? "" : " " + sheets));
        next.freezePane(0, 1);
        for (int i = 0; i < columns.size(); i++) {
            next.width(i, Math.max(16, columns.get(i).name().length() + 2));
            next.value(0, i, columns.get(i).name());
            next.style(0, i)
                    .bold()
                    .horizontalAlignment(columns.get(i).numeric() ? "right" : "left")
                    .set();
        }
        row = 0;
        return next;
    }

    private void add(List<String> cells) {
        try {
            if (row == ROWS_PER_SHEET) {
                sheet.finish();
                sheet = nextSheet();
            }
            row++;
            IntStream.range(0, cells.size())
                    .filter(i -> !cells.get(i).isEmpty())
                    .forEach(i -> put(i, cells.get(i)));
            if (row % ROWS_IN_MEMORY == 0) {
                sheet.flush();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void put(int column, String cell) {
        BigDecimal number = columns.get(column).numeric() ? new BigDecimal(cell) : null;
        if (number == null || number.stripTrailingZeros().precision() > MAX_DIGITS) {
            sheet.value(row, column, cell);
        } else {
            sheet.value(row, column, number);
            sheet.style(row, column)
                    .format("#,##0" + (number.scale() > 0 ? "." + "0".repeat(number.scale()) : ""))
                    .set();
        }
    }
}
