package io.novate.replay.reports;

import io.novate.codecs.sbe.Side;
import io.novate.engine.statements.Statements;
import io.novate.replay.Replay;
import io.novate.replay.When;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The reports and their columns. Rows come by member, with all of its house business before its client business. */
public enum Report {
    POSITIONS("date member account series #long #short side"),
    CASH("date member side account kind currency #amount"),
    MARGIN("date member account currency #scan #inter_month #spot #inter_commodity_credit #short_option_minimum"
            + " #option_value #additional #requirement side complete"),
    CALLS("date member side currency #requirement #cash #non_cash #call #accrued #shortfall complete"),
    COLLATERAL("date member side asset kind #amount #counted currency #market_value #haircut #value"),
    PAYMENTS("date member side #call made currency #amount #outstanding #in_cash due status"),
    EXERCISES("date member account series #exercised #assigned side"),
    LEDGER("date member side account kind currency debit credit #amount #balance"),
    BALANCES("date member side ledger_account currency #balance"),
    TRADES("date member account trade_date trade #part #parent series direction #qty #price effect state cause"
            + " instruction apt side"),
    ACCOUNTS("date member account type keeping offset margined margined_with participant trader classes lapses broker"
            + " long_only open side"),
    OFFERS("date member account offer giver taker made series #long #short trade"),
    LARGE_POSITIONS("date member account product #size #limit level side"),
    DELIVERIES("date #id series seller buyer #qty #amount state currency seller_member buyer_member due #seller_deposit"
            + " #buyer_deposit defaulter #unpaid_damages assayer assay_payer #assay_cost"),
    VAULT("date member account product vault #conforming #frozen #non_conforming remove_by side"),
    OBLIGATIONS("date member account #id series security #shares currency #amount #pledged due state side"),
    RESERVE_FUND("date #exposure #required_size #size currency #up #down #target top_up complete missing"),
    CONTRIBUTIONS("date member currency #initial #variable #required #cash #non_cash #outstanding #excess due status"),
    STRESS("date member account currency #up_loss #down_loss #requirement #up_uncovered #down_uncovered side complete"),
    WATERFALL("date defaulter settled layer member side currency #available #used #left");

    /** The columns' names, with {@code #} before those that hold numbers. */
    private final String layout;

    /** A column. One that is not numeric holds text, some of it chosen by users. */
    public record Column(String name, boolean numeric) {
        /** From names with spaces between them, and {@code #} before those that hold numbers. */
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
    }

    public List<Column> columns() {
        return Column.of(layout);
    }

    /** Where a column is in a row, or -1. */
    public int place(String column) {
        return columns().stream().map(Column::name).toList().indexOf(column);
    }

    /** The rows for a state as it stands. */
    public Stream<List<String>> rows(Statements statements, DayEvents events, Filter filter) {
        return rows(Day.of(statements, events), filter).map(Row::cells);
    }

    /** The same in the order of the state, which lets a reader stop early. */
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
                    case TRADES -> PostTradeRows.trades(day);
                    case ACCOUNTS -> PostTradeRows.accounts(day);
                    case OFFERS -> PostTradeRows.offers(day);
                    case LARGE_POSITIONS -> PostTradeRows.largePositions(day);
                };
        return rows.filter(row -> filter.allows(row.member(), row.side()));
    }

    /** Replays a journal and hands over the rows. */
    public void run(Replay replay, When when, Filter filter, Consumer<List<String>> sink) {
        // When every day is wanted, rows go out as they come. Otherwise only the last visit counts.
        List<List<String>> latest = new ArrayList<>();
        ReportRun.visit(replay, when, filter.member(), day -> {
            latest.clear();
            rows(day, filter).map(Row::cells).forEachOrdered(when instanceof When.EveryClose ? sink : latest::add);
        });
        latest.forEach(sink);
    }
}
