package io.novate.cli.files;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.novate.risk.history.InputFileException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a workbook, or text separated by commas, semicolons, tabs or vertical bars. Title rows may come before the
 * header. The rows are streamed, and can be read more than once.
 */
final class Table {
    private static final int MAX_TITLE_ROWS = 30;
    private static final char NO_SEPARATOR = 0;
    private static final Pattern SPLIT_NUMBER = Pattern.compile("(?s)(.*\n)?-?\\d{1,3}\n\\d+(\\.\\d+)?(\n.*)?");

    final InputFile source;
    final char separator;
    final Row header;

    private final @Nullable String sheet;

    private Table(InputFile source, @Nullable String sheet, char separator, Row header) {
        this.source = source;
        this.sheet = sheet;
        this.separator = separator;
        this.header = header;
    }

    /**
     * Finds the separator and the header. The header is the top row with the most recognised headings. In a tie, a row
     * of several cells beats a row of one, and then the earlier row wins.
     */
    static Table open(InputFile source, @Nullable String sheet, ToLongFunction<List<String>> recognised)
            throws IOException {
        List<Table> candidates = new ArrayList<>();
        for (char separator : separators(source)) {
            int first = candidates.size();
            try {
                read(source, sheet, separator, row -> {
                    if (row.filled() > 0
                            && !row.cells().get(0).toLowerCase(Locale.ROOT).startsWith("sep=")) {
                        candidates.add(new Table(source, sheet, separator, row));
                    }
                    return candidates.size() - first < MAX_TITLE_ROWS;
                });
            } catch (CsvParseException e) {
                // This separator may be the wrong one. If the CSV is really malformed, forEach reports it.
            }
        }
        Comparator<Table> byHeaderScore = Comparator.<Table>comparingLong(
                        table -> recognised.applyAsLong(table.header.cells()))
                .thenComparingInt(table -> Math.min(2, table.header.filled()));
        return candidates.stream()
                .reduce((earlier, later) -> byHeaderScore.compare(later, earlier) > 0 ? later : earlier)
                .orElseThrow(() -> new InputFileException(
                        source.name + ":1", "BAD_SYNTAX", "the file is empty; even with no rows it needs a header"));
    }

    private static char[] separators(InputFile source) throws IOException {
        if (source.isWorkbook()) {
            return new char[] {NO_SEPARATOR};
        }
        try (BufferedReader text = source.text()) {
            Matcher stated =
                    Pattern.compile("(?i)\"?sep=([^\"]).*").matcher(Objects.requireNonNullElse(text.readLine(), ""));
            return (stated.matches() ? stated.group(1) : ",;\t|").toCharArray();
        }
    }

    private static void read(InputFile source, @Nullable String sheet, char separator, Predicate<Row> consumer)
            throws IOException {
        if (separator == NO_SEPARATOR) {
            WorkbookRows.read(source, sheet, consumer);
            return;
        }
        try (CsvReader<CsvRecord> csv = CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(separator != '\t')
                .ofCsvRecord(source.text())) {
            boolean more = true;
            for (Iterator<CsvRecord> records = csv.iterator(); more && records.hasNext(); ) {
                CsvRecord record = records.next();
                more = consumer.test(Row.ofText(record.getStartingLineNumber(), record.getFields()));
            }
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    /**
     * Passes each non-blank row below the header to {@code rows}, padded to the header's width. A malformed row goes to
     * {@code problems} instead.
     */
    void forEach(Consumer<Row> rows, Consumer<InputFileException> problems) throws IOException {
        Row[] firstAndLatest = {header, header};
        try {
            read(source, sheet, separator, row -> {
                if (row.line() > header.line() && row.filled() > 0) {
                    firstAndLatest[0] = firstAndLatest[0].line() == header.line() ? row : firstAndLatest[0];
                    firstAndLatest[1] = row;
                    String fault = separator == NO_SEPARATOR ? null : fault(row, firstAndLatest[0]);
                    if (fault == null) {
                        rows.accept(padded(row));
                    } else {
                        problems.accept(new InputFileException(place(row), "BAD_SYNTAX", fault));
                    }
                }
                return true;
            });
        } catch (CsvParseException e) {
            problems.accept(new InputFileException(
                    source.name + ":" + (firstAndLatest[1].line() + 1),
                    "BAD_SYNTAX",
                    "the CSV cannot be read from here on; check its quotes"));
        }
    }

    /**
     * Describes what is wrong with a row, or returns null. It detects an unquoted comma in a number, which would shift
     * every later value, and an unclosed quote, which would swallow later rows.
     */
    private @Nullable String fault(Row row, Row first) {
        int width = header.filled();
        int cells = row.cells().size();
        Row wider = cells > first.cells().size() ? row : first;
        boolean shifted = separator == ','
                && cells != first.cells().size()
                && wider.cells().size() > header.cells().size()
                && SPLIT_NUMBER.matcher(String.join("\n", wider.cells())).matches();
        if (cells < width || row.filled() > width || (shifted && wider.filled() <= width)) {
            return "the row's " + cells + " cells do not fit the header's " + width
                    + (shifted ? ", or line " + first.line() + "'s" : "")
                    + "; look for a stray or missing separator or quote, or remove the row if it is a note";
        }
        for (String cell : row.cells()) {
            if (cell.indexOf('\n') >= 0
                    && cell.lines()
                            .skip(1)
                            .anyMatch(rest ->
                                    rest.chars().filter(c -> c == separator).count() >= width - 1)) {
                return "a quoted cell runs on into the next row; close its quote";
            }
        }
        return null;
    }

    private Row padded(Row row) {
        while (row.cells().size() < header.filled()) {
            row.cells().add("");
        }
        return row;
    }

    String place(Row row) {
        return source.name + ":" + row.line();
    }
}
