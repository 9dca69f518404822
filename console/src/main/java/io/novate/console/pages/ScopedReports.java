package io.novate.console.pages;

import io.novate.codecs.KebabCase;
import io.novate.console.view.PageUrl;
import io.novate.console.view.Table;
import io.novate.engine.statements.Statements;
import io.novate.replay.reports.Report;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The reports of the whole market, one member or one account, as tables whose cells link to more detail. */
record ScopedReports(
        PageRequest request,
        Statements statements,
        Report.Filter filter,
        @Nullable String account) {
    private static final Set<String> MEMBER_COLUMNS = Set.of("member", "seller_member", "buyer_member", "clearer");
    private static final Set<String> ACCOUNT_COLUMNS = Set.of("account", "seller", "buyer", "margined_with");

    boolean includes(String member) {
        return filter.member() == null || filter.member().equals(member);
    }

    /** Returns a report's rows. They are the rows that the command line would give the same user. */
    Stream<List<String>> rows(Report report) {
        int column = report.place("account");
        return report.unsortedRows(statements, request.view().events(), filter)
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
                return request.maySee(value) ? request.address().to("/member").with("id", value) : null;
            }
            if (ACCOUNT_COLUMNS.contains(column.name())) {
                return request.address().to("/account").with("id", value);
            }
            return column.numeric() ? drillDown(row, column.name(), subject) : null;
        };
    }

    /**
     * Returns the link for a number. An account's figure links to its explanation, a member's total links to its parts,
     * and any other figure links to the commands.
     */
    private PageUrl drillDown(Map<String, String> row, String column, String subject) {
        String owner = row.getOrDefault("account", "");
        String member = row.getOrDefault("member", "");
        if (!owner.isEmpty()) {
            return request.auditUrl(subject.isEmpty() ? "/commands" : "/explain")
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
                ? request.auditUrl("/commands").with("member", member)
                : request.address().to("/member").with("id", member).with("tab", tab);
    }
}
