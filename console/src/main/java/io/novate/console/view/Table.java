package io.novate.console.view;

import io.novate.replay.reports.Report;
import io.novate.replay.reports.ReportCsv;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows that can be searched, paged and downloaded. Only as many are worked out as a page needs. */
public final class Table implements Panel {
    private static final int USUAL_PAGE_ROWS = 50;

    final String id;
    final String title;
    String whenEmpty = "Nothing here.";
    boolean narrow;

    private final List<Report.Column> columns;
    private final Supplier<Stream<List<String>>> rows;
    private final Set<String> hidden = new HashSet<>();
    private Links links = (row, column) -> null;
    private int pageRows = USUAL_PAGE_ROWS;

    /** Where a cell leads. */
    public interface Links {
        @Nullable
        Address of(Map<String, String> row, Report.Column column);
    }

    /** One page of the rows that match a search. */
    record Sheet(
            List<List<Cell>> rows,
            String search,
            long first,
            @Nullable Address previous,
            @Nullable Address next) {
        boolean needsSearch() {
            return !search.isEmpty() || previous != null || next != null || rows.size() > 10;
        }
    }

    public Table(String id, String title, List<Report.Column> columns, Supplier<Stream<List<String>>> rows) {
        this.id = id;
        this.title = title;
        this.columns = columns;
        this.rows = rows;
    }

    /** Leaves columns off the page. A download has them all. */
    public Table hiding(String... names) {
        hidden.addAll(List.of(names));
        return this;
    }

    public Table orElse(String text) {
        whenEmpty = text;
        return this;
    }

    public Table linking(Links others) {
        links = others;
        return this;
    }

    public Table rowsAPage(int count) {
        pageRows = count;
        return this;
    }

    /** Takes half the width where there is room. */
    public Table narrow() {
        narrow = true;
        return this;
    }

    public void writeCsv(Consumer<String> lines) {
        ReportCsv csv = new ReportCsv(lines, columns);
        csv.header();
        rows.get().forEachOrdered(csv::row);
    }

    List<Report.Column> shownColumns() {
        return columns.stream()
                .filter(column -> !hidden.contains(column.name()))
                .toList();
    }

    String searchKey() {
        return id + "-q";
    }

    String pageKey() {
        return id + "-page";
    }

    Sheet sheet(Address address) {
        String search = address.get(searchKey()).strip();
        long page = address.get(pageKey()).matches("[1-9]\\d{0,8}") ? Long.parseLong(address.get(pageKey())) : 1;
        Pattern sought = Pattern.compile(search, Pattern.LITERAL | Pattern.CASE_INSENSITIVE);
        int[] shown = shownColumns().stream().mapToInt(columns::indexOf).toArray();
        List<List<String>> found = rows.get()
                .filter(row -> search.isEmpty()
                        || Arrays.stream(shown)
                                .anyMatch(i -> sought.matcher(row.get(i)).find()))
                .skip((page - 1) * pageRows)
                .limit(pageRows + 1L)
                .toList();
        return new Sheet(
                found.stream().limit(pageRows).map(this::cells).toList(),
                search,
                (page - 1) * pageRows + 1,
                page > 1 ? address.with(pageKey(), page - 1) : null,
                found.size() > pageRows ? address.with(pageKey(), page + 1) : null);
    }

    private List<Cell> cells(List<String> values) {
        Map<String, String> row = new HashMap<>();
        IntStream.range(0, columns.size()).forEach(i -> row.put(columns.get(i).name(), values.get(i)));
        return shownColumns().stream()
                .map(column -> Cell.of(column, row.getOrDefault(column.name(), ""), links.of(row, column)))
                .toList();
    }
}
