package io.novate.cli.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.novate.codecs.schema.BadInputException;
import io.novate.codecs.schema.MessageType;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A CSV file holds one kind of command, with its keys as the header. An empty cell is a key left out. */
final class CsvCommands {
    private final MessageType type;
    private List<String> keys = List.of();
    private boolean headerRead;

    CsvCommands(MessageType type) {
        this.type = type;
    }

    /** The command that a file's name begins with: {@code Trades_0327.csv} holds trades. */
    static MessageType typeOf(Path file) {
        String name = key(String.valueOf(file.getFileName()));
        return Schema.commands().stream()
                .filter(type -> name.startsWith(type.verb()))
                .max(Comparator.comparingInt(type -> type.verb().length()))
                .orElseThrow(() -> new BadInputException(
                        BadInputException.Problem.UNKNOWN_VERB,
                        "the name does not say what the file holds; name it as in trades.csv, or give --as VERB"));
    }

    static String key(String heading) {
        return heading.strip().toLowerCase(Locale.ROOT).replaceAll("[ _]+", "-");
    }

    static CsvReader<CsvRecord> open(Reader text) {
        return CsvReader.builder()
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .ofCsvRecord(text);
    }

    void read(Reader text, Lines lines) throws IOException {
        long line = 0;
        try (CsvReader<CsvRecord> csv = open(text)) {
            for (CsvRecord row : csv) {
                line = row.getStartingLineNumber();
                if (!row.getFields().stream().allMatch(String::isBlank)) {
                    lines.add(line, () -> headerRead ? command(row.getFields()) : header(row.getFields()));
                }
                if (headerRead && keys.isEmpty()) {
                    return;
                }
            }
            if (!headerRead) {
                throw new BadInputException(
                        BadInputException.Problem.BAD_SYNTAX, "the file is empty; even with no rows it needs a header");
            }
        } catch (UncheckedIOException e) {
if (e.getCause() instanceof LimitedLines.TooLong tooLong) {
throw tooLong;
}
throw e;
} catch (CsvParseException e) {
            lines.add(line + 1, () -> {
                throw new BadInputException(
                        BadInputException.Problem.BAD_SYNTAX, "the CSV cannot be read from here on; check its quotes");
            });
        }
    }

    private @Nullable TextLine header(List<String> headings) {
        headerRead = true;
        List<String> named = keys(headings);
        Set<String> distinct = new LinkedHashSet<>(named);
        distinct.remove("");
        distinct.removeAll(Origins.KEYS);
        type.checkKeys(distinct);
        keys = named;
        return null;
    }

    /** A header's keys, with an empty one for a column that has no heading. */
    static List<String> keys(List<String> headings) {
        List<String> named = headings.stream().map(CsvCommands::key).toList();
        Set<String> distinct = new LinkedHashSet<>();
        for (String key : named) {
            if (!key.isEmpty() && !distinct.add(key)) {
                throw new BadInputException(
                        BadInputException.Problem.REPEATED_KEY, "the header has " + TextLine.excerpt(key) + " twice");
            }
        }
        if (distinct.size() == 1 && named.get(0).matches(".*[;\t].*")) {
            throw new BadInputException(BadInputException.Problem.BAD_SYNTAX, "columns must be separated by commas");
        }
        return named;
    }

    private TextLine command(List<String> cells) {
        return new TextLine(type.verb(), values(keys, cells));
    }

    /** A row of another width is refused: a comma inside a number would otherwise shift every later value. */
    static Map<String, String> values(List<String> keys, List<String> cells) {
        Map<String, String> values = new LinkedHashMap<>();
        boolean fits = cells.size() == keys.size();
        for (int i = 0; fits && i < cells.size(); i++) {
            if (!cells.get(i).isBlank()) {
                fits = !keys.get(i).isEmpty();
                values.put(keys.get(i), cells.get(i).strip());
            }
        }
        if (!fits) {
            throw new BadInputException(
                    BadInputException.Problem.BAD_SYNTAX,
                    "the row's " + cells.size() + " cells do not fit the header; look for a stray or missing comma");
        }
        return values;
    }
}
