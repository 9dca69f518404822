package io.novate.cli.files;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.schema.BadInputException;
import io.novate.codecs.schema.Field;
import io.novate.codecs.schema.MessageType;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.risk.history.InputFileException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads a table as commands of one kind. The header names the keys, and an empty cell omits its key. */
final class TableCommandReader {
    private static final String DATE = "date";

    private final MessageType type;
    private final Table table;
    private final Map<String, Integer> columns;
    private final CellNormalizer normalizer;
    private final List<String> leftOut;

    TableCommandReader(MessageType type, InputFile source, FormatHints hints) throws IOException {
        this.type = type;
        // A date column is always allowed, because a table for --days needs one even if its command has no date.
        HeadingMatcher headings = new HeadingMatcher(
                type.verb(),
                Stream.concat(type.fields().stream().map(Field::key), Stream.of(DATE))
                        .distinct()
                        .toList(),
                hints);
        table = Table.open(source, hints.sheet(), headings::recognised);
        columns = headings.columns(
                table,
                type.fields().stream()
                        .filter(field -> !field.isOptional())
                        .map(Field::key)
                        .toList());
        leftOut = headings.leftOut(table, columns);
        normalizer = new CellNormalizer(
                table,
                hints,
                columnsOf(key ->
                        !key.equals(DATE) && requireNonNull(type.field(key)).isNumeric()),
                columnsOf(this::isDate));
    }

    /** Returns the command that the file's name begins with. For example, {@code Trades_0327.csv} holds trades. */
    static MessageType typeOf(Path file) {
        String name = LoadedTable.key(String.valueOf(file.getFileName()));
        return Schema.commands().stream()
                .filter(type -> name.startsWith(type.verb())
                        || name.startsWith(type.verb().replaceFirst("y$", "ies")))
                .max(Comparator.comparingInt(type -> type.verb().length()))
                .orElseThrow(() -> new BadInputException(
                        BadInputException.Problem.UNKNOWN_VERB,
                        "the name does not say what the file holds; name it as in trades.csv, or give --as VERB"));
    }

    private List<Integer> columnsOf(Predicate<String> keys) {
        return columns.entrySet().stream()
                .filter(column -> keys.test(column.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    private boolean isDate(String key) {
        return key.equals(DATE) || requireNonNull(type.field(key)).isDate();
    }

    List<String> leftOut() {
        return leftOut;
    }

    boolean isDated() {
        return columns.containsKey(DATE);
    }

    /** Reads each row as a command. A date column's value is included even if the command has no date key. */
    void read(BiConsumer<Long, TextLine> commands, Consumer<InputFileException> problems) throws IOException {
        table.forEach(
                row -> {
                    Map<String, String> values = new HashMap<>();
                    boolean valid = true;
                    for (Map.Entry<String, Integer> column : columns.entrySet()) {
                        try {
                            if (!row.cells().get(column.getValue()).isEmpty()) {
                                values.put(column.getKey(), value(column.getKey(), row, column.getValue()));
                            }
                        } catch (InputFileException e) {
                            problems.accept(e);
                            valid = false;
                        }
                    }
                    if (valid) {
                        commands.accept(row.line(), new TextLine(type.verb(), values));
                    }
                },
                problems);
    }

    private String value(String key, Row row, int column) {
        Field field = type.field(key);
        if (field == null || field.isDate()) {
            return normalizer.date(row, column);
        }
        if (field.isNumeric()) {
            return normalizer.number(row, column, field.isWholeNumber());
        }
        return normalizer.text(row, column);
    }
}
