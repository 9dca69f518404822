package io.novate.cli.files;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.novate.codecs.sbe.SeriesKind;
import io.novate.codecs.schema.BadInputException;
import io.novate.codecs.schema.BadInputException.Problem;
import io.novate.codecs.schema.TextLine;
import io.novate.risk.span.Position;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the positions that {@code risk margin} is asked about. */
public final class PositionsCsv {
    /** The account of a file that has no such column. */
    private static final String ONLY_ACCOUNT = "PORTFOLIO";

    private static final List<String> NEEDED = List.of("product", "kind", "expiry", "qty");
    private static final List<String> OPTIONAL = List.of("strike", "account");
    private static final String HEADER = "the header is product,kind,expiry,strike,qty and perhaps account";
    private static final Pattern QTY = Pattern.compile("([+-]?\\d{1,11})(?:\\.00?)?");
    private static final Pattern STRIKE = Pattern.compile("[+-]?(?:\\d{1,18}(?:\\.\\d{0,18})?|\\.\\d{1,18})");
    private static final Pattern ID = Pattern.compile("[ -~]{1,32}");

    private final List<Row> rows = new ArrayList<>();
    private List<String> keys = List.of();
    private long line = 1;

    /** A position, and whose it is. */
    public record Row(String account, Position position) {}

    private PositionsCsv() {}

    /** Returns the rows that could be parsed, and reports the rest as problems. */
    public static List<Row> read(Path file, Problems problems) throws IOException {
        PositionsCsv reader = new PositionsCsv();
        try (InputStream bytes = Files.newInputStream(file);
                CsvReader<CsvRecord> csv = CsvCommands.open(FileParser.decode(bytes))) {
            for (CsvRecord record : csv) {
                reader.take(record, problem -> problems.add(file, record.getStartingLineNumber(), problem));
            }
            if (reader.keys.isEmpty()) {
                throw new BadInputException(Problem.BAD_SYNTAX, "the file is empty; " + HEADER);
            }
        } catch (BadInputException e) {
            problems.add(file, reader.line, e);
        } catch (CsvParseException e) {
            problems.add(file + ":" + (reader.line + 1), "BAD_SYNTAX", "the CSV cannot be read; check its quotes");
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
        return reader.rows;
    }

    private void take(CsvRecord record, Consumer<BadInputException> problems) {
        List<String> cells = record.getFields().stream()
                .map(cell -> cell.replace('\u00a0', ' ').strip())
                .toList();
        if (cells.stream().allMatch(String::isEmpty)) {
            return;
        }
        line = record.getStartingLineNumber();
        if (keys.isEmpty()) {
            keys = header(cells);
            return;
        }
        try {
            rows.add(row(CsvCommands.values(keys, cells)));
        } catch (BadInputException e) {
            problems.accept(e);
        }
    }

    /** An unknown column is refused: one such as "side", or a misspelt "account", would change what the rows mean. */
    private static List<String> header(List<String> headings) {
        List<String> named = CsvCommands.keys(headings);
        for (String key : named) {
            if (!key.isEmpty() && !NEEDED.contains(key) && !OPTIONAL.contains(key)) {
                throw new BadInputException(Problem.UNKNOWN_KEY, TextLine.excerpt(key) + " is no column; " + HEADER);
            }
        }
        for (String key : NEEDED) {
            if (!named.contains(key)) {
                throw new BadInputException(Problem.MISSING_KEY, "there is no column " + key + "; " + HEADER);
            }
        }
        return named;
    }

    private Row row(Map<String, String> values) {
        String account = keys.contains("account")
                ? matching(values, "account", ID, "printable ASCII of up to 32 characters")
                        .group()
                : ONLY_ACCOUNT;
        SeriesKind kind =
                switch (given(values, "kind").toLowerCase(Locale.ROOT)) {
                    case "future" -> SeriesKind.FUTURE;
                    case "call" -> SeriesKind.CALL;
                    case "put" -> SeriesKind.PUT;
                    default -> throw wrong(values, "kind", "future, call or put");
                };
        long qty = Long.parseLong(matching(values, "qty", QTY, "a whole number such as -1200, of up to 11 digits")
                .group(1));
        return new Row(
                account,
                new Position(line, given(values, "product"), kind, given(values, "expiry"), strike(values, kind), qty));
    }

    private static @Nullable BigDecimal strike(Map<String, String> values, SeriesKind kind) {
        if (kind != SeriesKind.FUTURE) {
            return new BigDecimal(matching(values, "strike", STRIKE, "a number such as 1234.5, with no separator")
                    .group());
        }
        if (!values.getOrDefault("strike", "0").matches("0(\\.0*)?")) {
            throw wrong(values, "strike", "empty for a future");
        }
        return null;
    }

    private static String given(Map<String, String> values, String key) {
        String value = values.get(key);
        if (value == null) {
            throw new BadInputException(Problem.MISSING_KEY, "the row has no " + key + "; fill it in");
        }
        return value;
    }

    private static Matcher matching(Map<String, String> values, String key, Pattern form, String expected) {
        Matcher matcher = form.matcher(given(values, key));
        if (!matcher.matches()) {
            throw wrong(values, key, expected);
        }
        return matcher;
    }

    private static BadInputException wrong(Map<String, String> values, String key, String expected) {
        return new BadInputException(
                Problem.BAD_VALUE, key + " must be " + expected + ", not " + TextLine.excerpt(given(values, key)));
    }
}
