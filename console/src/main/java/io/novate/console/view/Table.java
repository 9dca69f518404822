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

/** A table that can be searched, paged and downloaded. Rows are computed only as far as the page needs. */
public final class Table implements Panel {
    private static final int DEFAULT_PAGE_ROWS = 50;

    final String id;
    final String title;
    String whenEmpty = "Nothing here.";
    boolean narrow;

    private final List<Report.Column> columns;
    private final Supplier<Stream<List<String>>> rows;
    private final Set<String> hidden = new HashSet<>();
    private Links links = (row, column) -> null;
    private int pageRows = DEFAULT_PAGE_ROWS;

    /** Gives the URL that a cell links to, or null for none. */
    public interface Links {
        @Nullable
        PageUrl of(Map<String, String> row, Report.Column column);
    }

    /** One page of the rows that match a search. */
    record RowPage(
            List<List<Cell>> rows,
            String search,
            long first,
            @Nullable PageUrl previous,
            @Nullable PageUrl next) {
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

    /** Hides columns on the page. A download still includes them. */
    public Table hiding(String... names) {
        hidden.addAll(List.of(names));
        return this;
    }

    public Table whenEmpty(String text) {
        whenEmpty = text;
        return this;
    }

    public Table linking(Links cellLinks) {
        links = cellLinks;
        return this;
    }

    public Table rowsPerPage(int count) {
        pageRows = count;
        return this;
    }

    /** Makes the table half as wide as the page, if the screen is wide enough. */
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

    RowPage rowPage(PageUrl address) {
        String search = address.get(searchKey()).strip();
        long page = address.get(pageKey()).matches("[1-9]\\d{0,8}") ? Long.parseLong(address.get(pageKey())) : 1;
        Pattern pattern = Pattern.compile(search, Pattern.LITERAL | Pattern.CASE_INSENSITIVE);
        int[] shown = shownColumns().stream().mapToInt(columns::indexOf).toArray();
        List<List<String>> found = rows.get()
                .filter(row -> search.isEmpty()
                        || Arrays.stream(shown)
                                .anyMatch(i -> pattern.matcher(row.get(i)).find()))
                .skip((page - 1) * pageRows)
                .limit(pageRows + 1L)
                .toList();
        return new RowPage(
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
