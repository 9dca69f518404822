package io.novate.cli.files;

import io.novate.codecs.schema.TextLine;
import io.novate.risk.history.InputFileException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A whole {@link Table} in memory, for price histories and plans. */
record LoadedTable(Path file, char separator, Row header, List<Row> rows) {
    /** Loads a table. Its header is the first row that has the given heading and at least one more cell. */
    static LoadedTable read(Path file, String heading, FormatHints hints) {
        try (InputFile source = new InputFile(file, hints.encoding())) {
            Table table = Table.open(
                    source,
                    hints.sheet(),
                    cells -> cells.size() > 1
                                    && cells.stream().anyMatch(cell -> key(cell).equals(key(heading)))
                            ? 1
                            : 0);
            LoadedTable loaded = new LoadedTable(file, table.separator, table.header, new ArrayList<>());
            loaded.column(heading);
            table.forEach(loaded.rows::add, problem -> {
                throw problem;
            });
            return loaded;
        } catch (IOException e) {
            throw FileParser.unreadable(file, e);
        }
    }

    static String text(Path file) {
        try (InputFile source = new InputFile(file, null);
                BufferedReader text = source.text()) {
            StringWriter all = new StringWriter();
            text.transferTo(all);
            return all.toString();
        } catch (IOException e) {
            throw FileParser.unreadable(file, e);
        }
    }

    static String key(String heading) {
        return heading.strip().toLowerCase(Locale.ROOT).replaceAll("[ _]+", "-");
    }

    int column(String heading) {
        List<String> keys = header.cells().stream().map(LoadedTable::key).toList();
        int column = keys.indexOf(key(heading));
        if (column < 0 || keys.size() < 2) {
            String found = header.cells().stream()
                    .filter(cell -> !cell.isEmpty())
                    .limit(20)
                    .map(TextLine::excerpt)
                    .collect(Collectors.joining(", "));
            throw new InputFileException(
                    place(header),
                    "NO_COLUMN",
                    "no header of two columns or more has " + TextLine.excerpt(heading) + "; choose from " + found);
        }
        if (column != keys.lastIndexOf(key(heading))) {
            throw new InputFileException(
                    place(header),
                    "REPEATED_KEY",
                    "the header has " + TextLine.excerpt(heading) + " twice; rename one");
        }
        return column;
    }

    String place(Row row) {
        return file + ":" + row.line();
    }
}
