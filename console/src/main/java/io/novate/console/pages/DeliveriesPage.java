package io.novate.console.pages;

import io.novate.console.view.Page;
import io.novate.console.view.Table;
import io.novate.engine.statements.ProjectionQueries;
import io.novate.replay.reports.Cells;
import io.novate.replay.reports.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The page of pending deliveries and exercises, with the next deadline of each. */
public final class DeliveriesPage {
    private static final Map<String, String> AWAITED = Map.of(
            "matched",
            "instruction, and any deposit not yet placed",
            "instructed",
            "confirmation, and any deposit not yet placed",
            "confirmed",
            "payment, after the buyer's deposit");

    private DeliveriesPage() {}

    public static Page of(PageRequest request) {
        ScopedReports reports = request.visibleReports();
        ProjectionQueries projections = reports.statements().projections();
        return new Page("Deliveries and exercises", "A deadline with no time is that day's close")
                .add(deliveries(reports))
                .add(reports.table(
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
                        .rowsPerPage(15)
                        .whenEmpty("No notice is waiting."))
                .add(reports.table(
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
                                ? request.address()
                                        .to("/report")
                                        .with("name", "positions")
                                        .with("positions-q", row.getOrDefault("series", ""))
                                : null)
                        .rowsPerPage(15)
                        .narrow()
                        .whenEmpty("No option is held."))
                .add(reports.table(Report.EXERCISES, "Exercised and assigned that day")
                        .hiding("side")
                        .rowsPerPage(15)
                        .narrow()
                        .whenEmpty("Exercises are settled at the close, and there have been none."))
                .add(reports.table(Report.OBLIGATIONS, "Stock to deliver")
                        .rowsPerPage(15)
                        .whenEmpty("No stock is owed."))
                .add(reports.table(Report.VAULT, "Goods in the vaults")
                        .rowsPerPage(15)
                        .whenEmpty("The vaults are empty."));
    }

    private static Table deliveries(ScopedReports reports) {
        List<Report.Column> columns = new ArrayList<>(Report.DELIVERIES.columns());
        int state = Report.DELIVERIES.place("state");
        int after = Report.DELIVERIES.place("due") + 1;
        columns.add(after, new Report.Column("awaits", false));
        return reports.table(
                        "deliveries",
                        "Deliveries",
                        columns,
                        () -> reports.rows(Report.DELIVERIES).map(row -> {
                            List<String> extended = new ArrayList<>(row);
                            extended.add(after, AWAITED.getOrDefault(row.get(state), ""));
                            return extended;
                        }))
                .hiding("date", "unpaid_damages", "assayer", "assay_payer", "assay_cost")
                .rowsPerPage(15)
                .whenEmpty("No delivery is under way.");
    }
}
