package io.novate.replay.reports;

import io.novate.codecs.sbe.Side;
import io.novate.engine.statements.Statements;
import io.novate.replay.Replay;
import io.novate.replay.ReplayTarget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The reports and their columns. Rows come by member, with all of its house business before its client business. */
public enum Report {
    POSITIONS(ReportColumns.POSITIONS),
    CASH(ReportColumns.CASH),
    MARGIN(ReportColumns.MARGIN),
    CALLS(ReportColumns.CALLS),
    COLLATERAL(ReportColumns.COLLATERAL),
    PAYMENTS(ReportColumns.PAYMENTS),
    EXERCISES(ReportColumns.EXERCISES),
    LEDGER(ReportColumns.LEDGER),
    BALANCES(ReportColumns.BALANCES),
    TRADES(ReportColumns.TRADES),
    ACCOUNTS(ReportColumns.ACCOUNTS),
    OFFERS(ReportColumns.OFFERS),
    LARGE_POSITIONS(ReportColumns.LARGE_POSITIONS),
    DELIVERIES(ReportColumns.DELIVERIES),
    VAULT(ReportColumns.VAULT),
    OBLIGATIONS(ReportColumns.OBLIGATIONS),
    RESERVE_FUND(ReportColumns.RESERVE_FUND),
    CONTRIBUTIONS(ReportColumns.CONTRIBUTIONS),
    STRESS(ReportColumns.STRESS),
    WATERFALL(ReportColumns.WATERFALL),
    CLIENT_MONEY(ReportColumns.CLIENT_MONEY);

    /** The report's text in {@link ReportColumns}. */
    private final String layout;

    /** The columns' names, with {@code #} before those that hold numbers. */
    private final String columnNames;

    /** A column. One that is not numeric holds text, some of it chosen by users. */
    public record Column(String name, boolean numeric) {
        /** Makes columns from names with spaces between them, and {@code #} before those that hold numbers. */
        public static List<Column> of(String layout) {
            return Arrays.stream(layout.split(" "))
                    .map(column -> new Column(column.replace("#", ""), column.startsWith("#")))
                    .toList();
        }
    }

    /** Whose rows are wanted. Null stands for all. */
    public record Filter(@Nullable String member, @Nullable Side side) {
        public static final Filter ALL = new Filter(null, null);

        boolean allows(String rowsMember, Side rowsSide) {
            return (member == null || member.equals(rowsMember)) && (side == null || side == rowsSide);
        }
    }

    Report(String layout) {
        this.layout = layout;
        this.columnNames = ReportLayout.parse(layout).columns();
    }

    public List<Column> columns() {
        return Column.of(columnNames);
    }

    /** What the report is for, in a sentence or two. */
    public String purpose() {
        return ReportLayout.parse(layout).purpose();
    }

    /** What one of the report's columns means, in a sentence or two. */
    public String meaning(String column) {
        return ReportLayout.parse(layout).meanings().get(place(column));
    }

    /** A column's index in a row, or -1 if the report has no such column. */
    public int place(String column) {
        return columns().stream().map(Column::name).toList().indexOf(column);
    }

    /** The rows for a state as it stands. */
    public Stream<List<String>> rows(Statements statements, DayEvents events, Filter filter) {
        return rows(Day.of(statements, events), filter).map(Row::cells);
    }

    /** The rows in the order that the state holds them. They are not sorted, so a reader can stop early. */
    public Stream<List<String>> unsortedRows(Statements statements, DayEvents events, Filter filter) {
        return unsorted(Day.of(statements, events), filter).map(Row::cells);
    }

    Stream<Row> rows(Day day, Filter filter) {
        return unsorted(day, filter).sorted(Comparator.comparing(Row::member).thenComparing(Row::side));
    }

    private Stream<Row> unsorted(Day day, Filter filter) {
        Stream<Row> rows =
                switch (this) {
                    case POSITIONS -> day.positions();
                    case CASH -> day.cash();
                    case MARGIN -> day.margin();
                    case CALLS -> day.calls();
                    case COLLATERAL -> day.collateral();
                    case PAYMENTS -> day.payments();
                    case EXERCISES -> day.exercises();
                    case LEDGER -> day.ledger();
                    case BALANCES -> day.balances();
                    case DELIVERIES -> DeliveryRows.deliveries(day, filter);
                    case VAULT -> DeliveryRows.vault(day);
                    case OBLIGATIONS -> DeliveryRows.obligations(day);
                    case RESERVE_FUND -> ReserveRows.reserveFund(day, filter);
                    case CONTRIBUTIONS -> ReserveRows.contributions(day);
                    case STRESS -> ReserveRows.stress(day);
                    case WATERFALL -> ReserveRows.waterfall(day, filter);
                    case CLIENT_MONEY -> ReserveRows.clientMoney(day);
                    case TRADES -> PostTradeRows.trades(day);
                    case ACCOUNTS -> PostTradeRows.accounts(day);
                    case OFFERS -> PostTradeRows.offers(day);
                    case LARGE_POSITIONS -> PostTradeRows.largePositions(day);
                };
        return rows.filter(row -> filter.allows(row.member(), row.side()));
    }

    /** Replays a journal, and passes each row of the wanted days to the sink. */
    public void run(Replay replay, ReplayTarget target, Filter filter, Consumer<List<String>> sink) {
        // When every day is wanted, rows go out as they come. Otherwise only the last visit counts.
        List<List<String>> latest = new ArrayList<>();
        ReportRun.visit(replay, target, filter.member(), day -> {
            latest.clear();
            rows(day, filter)
                    .map(Row::cells)
                    .forEachOrdered(target instanceof ReplayTarget.EveryClose ? sink : latest::add);
        });
        latest.forEach(sink);
    }
}
