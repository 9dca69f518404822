package io.novate.console.pages;

import io.novate.console.view.Page;
import io.novate.console.view.Table;
import io.novate.engine.statements.ProjectionQueries;
import io.novate.replay.reports.Cells;
import io.novate.replay.reports.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What is on its way to delivery or exercise, and the next deadline for each. */
public final class DeliveriesPage {
    private static final Map<String, String> AWAITED = Map.of(
            "matched",
            "instruction, and any deposit not yet placed",
            "instructed",
            "confirmation, and any deposit not yet placed",
            "confirmed",
            "payment, after the buyer's deposit");

    private DeliveriesPage() {}

    public static Page of(PageRequest visit) {
        Books books = visit.whose();
        ProjectionQueries projections = books.statements().projections();
        return new Page("Deliveries and exercises", "A deadline with no time is that day's close")
                .add(deliveries(books))
                .add(books.table(
                                "notices",
                                "Exercise requests and denials",
                                Report.Column.of("member account series notice id #qty deadline cut_off"),
                                () -> projections
                                        .notices()
                                        .map(notice -> Cells.of(
                                                notice.account().member(),
                                                notice.account().id(),
                                                notice.series(),
                                                notice.denial() ? "denial" : "request",
                                                notice.id(),
                                                notice.qty(),
                                                notice.deadline().date(),
                                                notice.deadline().cutOff())))
                        .rowsAPage(15)
                        .orElse("No notice is waiting."))
                .add(books.table(
                                "expiries",
                                "Options held, by expiry",
                                Report.Column.of("series #long #short deadline cut_off"),
                                () -> projections
                                        .expiries()
                                        .map(expiry -> Cells.of(
                                                expiry.series(),
                                                expiry.longQty(),
                                                expiry.shortQty(),
                                                expiry.deadline().date(),
                                                expiry.deadline().cutOff())))
                        .linking((row, column) -> column.numeric()
                                ? visit.address()
                                        .to("/report")
                                        .with("name", "positions")
                                        .with("positions-q", row.getOrDefault("series", ""))
                                : null)
                        .rowsAPage(15)
                        .narrow()
                        .orElse("No option is held."))
                .add(books.table(Report.EXERCISES, "Exercised and assigned that day")
                        .hiding("side")
                        .rowsAPage(15)
                        .narrow()
                        .orElse("Exercises are settled at the close, and there have been none."))
                .add(books.table(Report.OBLIGATIONS, "Stock to deliver")
                        .rowsAPage(15)
                        .orElse("No stock is owed."))
                .add(books.table(Report.VAULT, "Goods in the vaults")
                        .rowsAPage(15)
                        .orElse("The vaults are empty."));
    }

    private static Table deliveries(Books books) {
        List<Report.Column> columns = new ArrayList<>(Report.DELIVERIES.columns());
        int state = Report.DELIVERIES.place("state");
        int after = Report.DELIVERIES.place("due") + 1;
        columns.add(after, new Report.Column("awaits", false));
        return books.table(
                        "deliveries",
                        "Deliveries",
                        columns,
                        () -> books.rows(Report.DELIVERIES).map(row -> {
                            List<String> longer = new ArrayList<>(row);
                            longer.add(after, AWAITED.getOrDefault(row.get(state), ""));
                            return longer;
                        }))
                .hiding("date", "unpaid_damages", "assayer", "assay_payer", "assay_cost")
                .rowsAPage(15)
                .orElse("No delivery is under way.");
    }
}
