package io.novate.cli.files;

import io.novate.codecs.schema.TextLine;
import io.novate.risk.history.InputFileException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;

/** Reads the rows of one sheet of an .xlsx file. A formula gives the value that it had when the file was saved. */
final class WorkbookRows {
    /** A spreadsheet stores 900.1 as the nearest binary fraction, so only 15 significant digits are reliable. */
    private static final MathContext SPREADSHEET_PRECISION = new MathContext(15);

    private static final int LAST_SERIAL_DAY = 2_958_465;

    private WorkbookRows() {}

    /** Passes rows to the consumer until it returns false. */
    static void read(InputFile source, @Nullable String sheet, Predicate<Row> consumer) throws IOException {
        try (ReadableWorkbook book = new ReadableWorkbook(source.bytes.toFile(), new ReadingOptions(true, true));
                Stream<org.dhatim.fastexcel.reader.Row> rows =
                        choose(source, book, sheet).openStream()) {
            Iterator<org.dhatim.fastexcel.reader.Row> each = rows.iterator();
            boolean more = true;
            while (more && each.hasNext()) {
                more = consumer.test(row(each.next(), book.isDate1904()));
            }
        } catch (ExcelReaderException
                | ZipException
                | IllegalStateException
                | NoSuchElementException
                | NumberFormatException e) {
            throw new InputFileException(
                    source.name + ":1",
                    "BAD_SYNTAX",
                    "this is not a workbook that can be read; save it again as .xlsx or CSV");
        }
    }

    /**
     * Returns the named sheet, or the only one with data. Guessing among several would silently skip the other sheets'
     * rows.
     */
    private static org.dhatim.fastexcel.reader.Sheet choose(
            InputFile source, ReadableWorkbook book, @Nullable String name) throws IOException {
        List<org.dhatim.fastexcel.reader.Sheet> matching = new ArrayList<>();
        for (org.dhatim.fastexcel.reader.Sheet sheet : book.getSheets().toList()) {
            try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
                if (name == null
                        ? rows.anyMatch(row -> row.getFirstNonEmptyCell().isPresent())
                        : sheet.getName().equalsIgnoreCase(name)) {
                    matching.add(sheet);
                }
            }
        }
        if (matching.size() == 1 || (matching.isEmpty() && name == null)) {
            return matching.isEmpty() ? book.getFirstSheet() : matching.get(0);
        }
        throw new InputFileException(
                source.name + ":1",
                "AMBIGUOUS",
                "give --sheet with one of "
                        + book.getSheets()
                                .map(sheet -> TextLine.excerpt(sheet.getName()))
                                .collect(Collectors.joining(", ")));
    }

    private static Row row(org.dhatim.fastexcel.reader.Row row, boolean from1904) {
        List<String> cells = new ArrayList<>();
        BitSet typed = new BitSet();
        for (Cell cell : row) {
            if (cell != null && cell.getValue() instanceof BigDecimal number) {
                typed.set(cells.size());
                cells.add(
                        isDate(cell, number)
                                ? date(number.longValue(), from1904)
                                : number.round(SPREADSHEET_PRECISION)
                                        .stripTrailingZeros()
                                        .toPlainString());
            } else if (cell != null
                    && (cell.getType() == CellType.ERROR
                            || (cell.getFormula() != null && cell.getRawValue() == null))) {
                cells.add("\u26a0 a formula with no value");
            } else {
                cells.add(cell == null ? "" : Row.strip(cell.getText()));
            }
        }
        return new Row(row.getRowNum(), cells, typed);
    }

    /**
     * Whether a number is formatted as a date. The listed ids are the built-in date formats, including the East Asian
     * and Thai ones.
     */
    private static boolean isDate(Cell cell, BigDecimal number) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format =
                Objects.requireNonNullElse(cell.getDataFormatString(), "").replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "");
        boolean builtIn = String.valueOf(id).matches("1[4-7]|22|2[7-9]|3[016]|5[0-478]|7[1-4]|81");
        return (builtIn || format.matches("(?i).*(d|yy).*"))
                && number.signum() > 0
                && number.compareTo(BigDecimal.valueOf(LAST_SERIAL_DAY)) <= 0;
    }

    private static String date(long serial, boolean from1904) {
        return (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30))
                .plusDays(serial)
                .toString();
    }
}
