package io.novate.console.pages;

import io.novate.codecs.KebabCase;
import io.novate.console.view.Address;
import io.novate.console.view.Table;
import io.novate.engine.statements.Statements;
import io.novate.replay.reports.Report;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The figures of the whole market, one member or one account, as tables whose cells lead to what is behind them. */
record Books(
        PageRequest visit,
        Statements statements,
        Report.Filter filter,
        @Nullable String account) {
    private static final Set<String> MEMBER_COLUMNS = Set.of("member", "seller_member", "buyer_member", "clearer");
    private static final Set<String> ACCOUNT_COLUMNS = Set.of("account", "seller", "buyer", "margined_with");

    boolean has(String member) {
        return filter.member() == null || filter.member().equals(member);
    }

    /** A report's rows, just as the command line gives them to the same reader. */
    Stream<List<String>> rows(Report report) {
        int column = report.place("account");
        return report.unsortedRows(statements, visit.moment().events(), filter)
                .filter(row -> account == null || column < 0 || row.get(column).equals(account));
    }

    Table table(Report report, String title) {
        return table(report, title, () -> rows(report));
    }

    Table table(Report report, String title, Supplier<Stream<List<String>>> rows) {
        String subject =
                switch (report) {
                    case POSITIONS, EXERCISES -> "position";
                    case CASH, LEDGER -> "cash";
                    case MARGIN -> "margin";
                    case STRESS -> "stress";
                    default -> "";
                };
        Table table = table(KebabCase.of(report), title, report.columns(), rows)
                .linking(links(subject))
                .hiding("date");
        return account == null ? table : table.hiding("account", "side");
    }

    Table table(String id, String title, List<Report.Column> columns, Supplier<Stream<List<String>>> rows) {
        Table table = new Table(id, title, columns, rows).linking(links(""));
        return filter.member() == null ? table : table.hiding("member");
    }

    private Table.Links links(String subject) {
        return (row, column) -> {
            String value = row.getOrDefault(column.name(), "");
            if (MEMBER_COLUMNS.contains(column.name())) {
                return visit.maySee(value) ? visit.address().to("/member").with("id", value) : null;
            }
            if (ACCOUNT_COLUMNS.contains(column.name())) {
                return visit.address().to("/account").with("id", value);
            }
            return column.numeric() ? behind(row, column.name(), subject) : null;
        };
    }

    /** An account's figure leads to its arithmetic, a member's total to its parts, and the rest to their commands. */
    private Address behind(Map<String, String> row, String column, String subject) {
        String owner = row.getOrDefault("account", "");
        String member = row.getOrDefault("member", "");
        if (!owner.isEmpty()) {
            return visit.audit(subject.isEmpty() ? "/commands" : "/explain")
                    .with("account", owner)
                    .with("subject", subject);
        }
        String tab =
                switch (column) {
                    case "requirement", "percent_used" -> "margin";
                    case "cash" -> row.containsKey("side") ? "cash" : "";
                    case "collateral", "non_cash" -> row.containsKey("side") ? "collateral" : "";
                    case "accounts" -> "accounts";
                    default -> "";
                };
        return tab.isEmpty() || member.isEmpty()
                ? visit.audit("/commands").with("member", member)
                : visit.address().to("/member").with("id", member).with("tab", tab);
    }
}
