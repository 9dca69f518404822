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

/** A table holds one kind of command, with its keys as the header. An empty cell is a key left out. */
final class TableCommandReader {
    private static final String DATE = "date";

    private final MessageType type;
    private final Table table;
    private final Map<String, Integer> columns;
    private final CellNormalizer spelling;
    private final List<String> leftOut;

    TableCommandReader(MessageType type, InputFile source, FormatHints reading) throws IOException {
        this.type = type;
        // Even a command that has no date may come in a table of many days.
        HeadingMatcher headings = new HeadingMatcher(
                type.verb(),
                Stream.concat(type.fields().stream().map(Field::key), Stream.of(DATE))
                        .distinct()
                        .toList(),
                reading);
        table = Table.open(source, reading.sheet(), headings::recognised);
        columns = headings.columns(
                table,
                type.fields().stream()
                        .filter(field -> !field.isOptional())
                        .map(Field::key)
                        .toList());
        leftOut = headings.leftOut(table, columns);
        spelling = new CellNormalizer(
                table,
                reading,
                columnsOf(key ->
                        !key.equals(DATE) && requireNonNull(type.field(key)).isNumeric()),
                columnsOf(this::isDate));
    }

    /** The command that a file's name begins with: {@code Trades_0327.csv} holds trades. */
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

    /** A row's date is among its values even if the command has none. */
    void read(BiConsumer<Long, TextLine> commands, Consumer<InputFileException> problems) throws IOException {
        table.forEach(
                row -> {
                    Map<String, String> values = new HashMap<>();
                    boolean sound = true;
                    for (Map.Entry<String, Integer> column : columns.entrySet()) {
                        try {
                            if (!row.cells().get(column.getValue()).isEmpty()) {
                                values.put(column.getKey(), value(column.getKey(), row, column.getValue()));
                            }
                        } catch (InputFileException e) {
                            problems.accept(e);
                            sound = false;
                        }
                    }
                    if (sound) {
                        commands.accept(row.line(), new TextLine(type.verb(), values));
                    }
                },
                problems);
    }

    private String value(String key, Row row, int column) {
        Field field = type.field(key);
        if (field == null || field.isDate()) {
            return spelling.date(row, column);
        }
        if (field.isNumeric()) {
            return spelling.number(row, column, field.isWholeNumber());
        }
        return spelling.text(row, column);
    }
}
