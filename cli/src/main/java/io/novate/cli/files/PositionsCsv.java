package io.novate.cli.files;

import io.novate.codecs.sbe.SeriesKind;
import io.novate.codecs.schema.BadInputException;
import io.novate.codecs.schema.BadInputException.Problem;
import io.novate.codecs.schema.TextLine;
import io.novate.risk.history.InputFileException;
import io.novate.risk.span.SpanPosition;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the file of positions for {@code risk margin}. */
public final class PositionsCsv {
    /** The account that holds every position when the file has no account column. */
    private static final String ONLY_ACCOUNT = "PORTFOLIO";

    private static final List<String> REQUIRED_KEYS = List.of("product", "kind", "expiry", "qty");
    private static final List<String> KEYS = List.of("product", "kind", "expiry", "qty", "strike", "account");
    private static final Pattern QTY = Pattern.compile("([+-]?\\d{1,11})(?:\\.00?)?");
    private static final Pattern STRIKE = Pattern.compile("[+-]?(?:\\d{1,18}(?:\\.\\d{0,18})?|\\.\\d{1,18})");
    private static final Pattern ID = Pattern.compile("[ -~]{1,32}");

    private final List<Row> rows = new ArrayList<>();
    private Set<String> keys = Set.of();
    private long line = 1;

    /** A position and the account that holds it. */
    public record Row(String account, SpanPosition position) {}

    private PositionsCsv() {}

    /** Returns the rows that could be parsed, and reports the rest as problems. */
    public static List<Row> read(Path file, FormatHints hints, ProblemReporter problems) throws IOException {
        PositionsCsv reader = new PositionsCsv();
        try (InputFile source = new InputFile(file, hints.encoding())) {
            HeadingMatcher headings = new HeadingMatcher("position", KEYS, hints);
            Table table = Table.open(source, hints.sheet(), headings::recognised);
            Map<String, Integer> columns = headings.columns(table, REQUIRED_KEYS);
            checkNoneLeftOut(table, headings.leftOut(table, columns));
            reader.keys = columns.keySet();
            CellNormalizer normalizer = new CellNormalizer(
                    table,
                    hints,
                    Stream.of("qty", "strike")
                            .map(columns::get)
                            .filter(Objects::nonNull)
                            .toList(),
                    Stream.ofNullable(columns.get("expiry")).toList());
            table.forEach(
                    cells -> {
                        try {
                            reader.line = cells.line();
                            Map<String, String> values = new HashMap<>();
                            columns.forEach((key, column) -> values.put(
                                    key,
                                    switch (key) {
                                        case "qty", "strike" -> normalizer.number(cells, column, key.equals("qty"));
                                        case "expiry" ->
                                            cells.cells().get(column).matches("\\w*")
                                                    ? cells.cells().get(column)
                                                    : normalizer.date(cells, column);
                                        default -> normalizer.text(cells, column);
                                    }));
                            values.values().removeIf(String::isEmpty);
                            reader.rows.add(reader.row(values));
                        } catch (BadInputException e) {
                            problems.add(file, cells.line(), e);
                        } catch (InputFileException e) {
                            problems.add(e);
                        }
                    },
                    problems::add);
        } catch (InputFileException e) {
            problems.add(e);
        }
        return reader.rows;
    }

    /**
     * Rejects unknown columns. A column such as "side" could change what a position means, so it is not safe to ignore.
     */
    private static void checkNoneLeftOut(Table table, List<String> headings) {
        if (!headings.isEmpty()) {
            throw new InputFileException(
                    table.place(table.header),
                    "UNKNOWN_KEY",
                    TextLine.excerpt(headings.get(0)) + " is not one of the columns " + String.join(",", KEYS)
                            + "; leave it out with --map HEADING=");
        }
    }

    private Row row(Map<String, String> values) {
        String account = keys.contains("account")
                ? matching(values, "account", ID, "printable ASCII of up to 32 characters")
                        .group()
                : ONLY_ACCOUNT;
        SeriesKind kind =
                switch (required(values, "kind").toLowerCase(Locale.ROOT)) {
                    case "future" -> SeriesKind.FUTURE;
                    case "call" -> SeriesKind.CALL;
                    case "put" -> SeriesKind.PUT;
                    default -> throw badValue(values, "kind", "future, call or put");
                };
        long qty = Long.parseLong(matching(values, "qty", QTY, "a whole number such as -1200, of up to 11 digits")
                .group(1));
        return new Row(
                account,
                new SpanPosition(
                        line,
                        required(values, "product"),
                        kind,
                        required(values, "expiry"),
                        strike(values, kind),
                        qty));
    }

    private static @Nullable BigDecimal strike(Map<String, String> values, SeriesKind kind) {
        if (kind != SeriesKind.FUTURE) {
            return new BigDecimal(matching(values, "strike", STRIKE, "a number such as 1234.5, with no separator")
                    .group());
        }
        if (!values.getOrDefault("strike", "0").matches("0(\\.0*)?")) {
            throw badValue(values, "strike", "empty for a future");
        }
        return null;
    }

    private static String required(Map<String, String> values, String key) {
        String value = values.get(key);
        if (value == null) {
            throw new BadInputException(Problem.MISSING_KEY, "the row has no " + key + "; fill it in");
        }
        return value;
    }

    private static Matcher matching(Map<String, String> values, String key, Pattern form, String expected) {
        Matcher matcher = form.matcher(required(values, key));
        if (!matcher.matches()) {
            throw badValue(values, key, expected);
        }
        return matcher;
    }

    private static BadInputException badValue(Map<String, String> values, String key, String expected) {
        return new BadInputException(
                Problem.BAD_VALUE, key + " must be " + expected + ", not " + TextLine.excerpt(required(values, key)));
    }
}
