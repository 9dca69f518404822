package io.novate.cli.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.novate.codecs.schema.BadInputException;
import io.novate.codecs.schema.TextLine;
import io.novate.risk.history.InputProblem;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;

/** A table as people save it: separated by commas, semicolons or tabs, with perhaps a title above its header. */
record Sheet(Path file, char separator, Row header, List<Row> rows) {
    private static final int MAX_TITLE_ROWS = 20;

    /** Cells are stripped of the spaces around them. */
    record Row(long line, List<String> cells) {}

    /** The header is the first row that has the heading and another. */
    static Sheet read(Path file, String heading) {
        String text = text(file);
        Row widest = new Row(1, List.of());
        for (char separator : new char[] {',', ';', '\t', '|'}) {
            for (Row row : rows(file, text, separator, MAX_TITLE_ROWS)) {
                if (row.cells().size() > 1
                        && row.cells().stream().anyMatch(cell -> key(cell).equals(key(heading)))) {
                    List<Row> below = rows(file, text, separator, Long.MAX_VALUE).stream()
                            .filter(other -> other.line() > row.line())
                            .toList();
                    return new Sheet(file, separator, row, below).checked();
                }
                widest = filled(row) > filled(widest) ? row : widest;
            }
        }
        throw noColumn(file, widest, heading);
    }

    static String text(Path file) {
        try (InputStream bytes = Files.newInputStream(file);
                BufferedReader text = FileParser.decode(bytes)) {
            StringWriter all = new StringWriter();
            text.transferTo(all);
            return all.toString();
        } catch (BadInputException e) {
            throw new InputProblem(file + ":1", e.problem().name(), String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw new InputProblem(file.toString(), "CANNOT_READ", FileParser.whyUnreadable(e));
        }
    }

    private static List<Row> rows(Path file, String text, char separator, long limit) {
        List<Row> rows = new ArrayList<>();
        long line = 0;
        try (CsvReader<CsvRecord> csv = CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(separator != '\t')
                .ofCsvRecord(text)) {
            for (Iterator<CsvRecord> records = csv.iterator(); rows.size() < limit && records.hasNext(); ) {
                CsvRecord record = records.next();
                line = record.getStartingLineNumber();
                Row row = new Row(
                        line,
                        record.getFields().stream()
                                .map(cell -> cell.replaceAll("\\h", " ").strip())
                                .toList());
                if (filled(row) > 0) {
                    rows.add(row);
                }
            }
        } catch (CsvParseException | IOException e) {
            // While the header is being sought, it may only be the separator that is wrong.
            if (limit > MAX_TITLE_ROWS) {
                throw new InputProblem(
                        file + ":" + (line + 1), "BAD_SYNTAX", "the CSV cannot be read from here on; check its quotes");
            }
        }
        return rows;
    }

    /** The number of cells up to the last that is not blank. */
    private static int filled(Row row) {
        int width = row.cells().size();
        while (width > 0 && row.cells().get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** A comma inside a number would otherwise shift every later value, and an open quote swallow later rows. */
    private Sheet checked() {
        int width = filled(header);
        for (Row row : rows) {
            if (row.cells().size() < width || filled(row) > width) {
                throw new InputProblem(
                        place(row),
                        "BAD_SYNTAX",
                        "the row's " + row.cells().size() + " cells do not fit the header's " + width
                                + "; look for a stray or missing separator or quote, or remove the row if it is a"
                                + " note");
            }
            if (row.cells().stream()
                    .anyMatch(cell -> cell.lines()
                            .skip(1)
                            .anyMatch(rest ->
                                    rest.chars().filter(c -> c == separator).count() >= width - 1))) {
                throw new InputProblem(
                        place(row), "BAD_SYNTAX", "a quoted cell runs on into the next row; close its quote");
            }
        }
        return this;
    }

    static String key(String heading) {
        return CsvCommands.key(heading);
    }

    int column(String heading) {
        List<String> keys = header.cells().stream().map(Sheet::key).toList();
        int column = keys.indexOf(key(heading));
        if (column < 0) {
            throw noColumn(file, header, heading);
        }
        if (column != keys.lastIndexOf(key(heading))) {
            throw new InputProblem(
                    place(header),
                    "REPEATED_KEY",
                    "the header has " + TextLine.excerpt(heading) + " twice; rename one");
        }
        return column;
    }

    private static InputProblem noColumn(Path file, Row header, String heading) {
        String found = header.cells().stream()
                .filter(cell -> !cell.isEmpty())
                .limit(20)
                .map(TextLine::excerpt)
                .collect(Collectors.joining(", "));
        return new InputProblem(
                file + ":" + header.line(),
                "NO_COLUMN",
                "no header of two columns or more has " + TextLine.excerpt(heading)
                        + (found.isEmpty() ? "; the file is empty" : "; choose from " + found));
    }

    String place(Row row) {
        return file + ":" + row.line();
    }
}
