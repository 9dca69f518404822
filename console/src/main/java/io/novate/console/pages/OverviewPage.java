package io.novate.console.pages;

import io.novate.codecs.sbe.Role;
import io.novate.console.view.NumberText;
import io.novate.console.view.Page;
import io.novate.console.view.Table;
import io.novate.engine.statements.Statements;
import io.novate.replay.reports.Cells;
import io.novate.replay.reports.Report;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The home page, which summarises the business day. */
public final class OverviewPage {
    public static final int RATE_SECONDS = 5;

    private static final List<Report.Column> RANKING = Report.Column.of(
            "member side currency #requirement #collateral #accrued #shortfall #percent_used complete");
    private static final Set<String> UNPAID = Set.of("held", "open", "overdue");
    private static final int STATUS = Report.PAYMENTS.place("status");
    private static final int MAX_NAMED = 40;

    private OverviewPage() {}

    /** Builds the page. The trade rate is null for a read-only console, which has no server. */
    public static Page of(PageRequest request, @Nullable Long rate) {
        Statements state = request.view().statements();
        Page page = new Page("Overview", "")
                .figure(
                        "Business day",
                        Objects.toString(state.currentDay(), "None yet"),
                        state.openDay() != null
                                ? "Open"
                                : state.lastClosedDay() != null ? "Closed" : "Send open-day to begin",
                        false,
                        null)
                .figure(
                        "Trades",
                        NumberText.grouped(state.tradesOfTheDay()),
                        "In the whole market, that day",
                        false,
                        request.reportUrl(Report.TRADES));
        if (!request.isPast()) {
            page.live()
                    .figure(
                            "Trades a second",
                            rate == null ? "–" : NumberText.grouped(rate),
                            rate == null ? "No server is attached" : "Over the last " + RATE_SECONDS + " seconds",
                            false,
                            null);
        }
        if (request.user().role() != Role.EXCHANGE) {
            addRisk(page, request.visibleReports());
        }
        if (request.user().role() == Role.OPERATOR && !request.isPast()) {
            page.add(missingInputs(state));
        }
        return page;
    }

    private static void addRisk(Page page, ScopedReports reports) {
        List<Statements.CollateralSummary> summaries = reports.statements()
                .collateralSummaries()
                .filter(summary -> reports.includes(summary.member()))
                .toList();
        long inShortfall = summaries.stream()
                .filter(summary -> summary.shortfall().signum() > 0)
                .count();
        List<List<String>> calls = reports.rows(Report.PAYMENTS)
                .filter(call -> UNPAID.contains(status(call)))
                .sorted(Comparator.comparing(call -> !status(call).equals("overdue")))
                .toList();
        long overdue =
                calls.stream().filter(call -> status(call).equals("overdue")).count();
        page.figure(
                        "Short of margin",
                        NumberText.grouped(inShortfall),
                        "Of " + NumberText.grouped(summaries.size()) + " collateral accounts",
                        inShortfall > 0,
                        reports.request().reportUrl(Report.CALLS))
                .figure(
                        "Calls unpaid",
                        NumberText.grouped(calls.size()),
                        NumberText.grouped(overdue) + " overdue",
                        overdue > 0,
                        reports.request().reportUrl(Report.PAYMENTS))
                .add(reports.table("ranking", "Margin against collateral", RANKING, () -> ranked(summaries))
                        .rowsPerPage(12)
                        .whenEmpty("No collateral account has collateral or a margin requirement."))
                .add(reports.table(Report.PAYMENTS, "Open and overdue calls", calls::stream)
                        .rowsPerPage(8)
                        .whenEmpty("No call is unpaid."))
                .add(FundChart.of(reports));
    }

    private static String status(List<String> call) {
        return call.get(STATUS);
    }

    /**
     * Ranks collateral accounts by percentage used. One with a shortfall and no funds has no percentage, and is first.
     */
    private static Stream<List<String>> ranked(List<Statements.CollateralSummary> summaries) {
        return summaries.stream()
                .sorted(Comparator.comparing(
                        OverviewPage::percentUsed, Comparator.nullsFirst(Comparator.reverseOrder())))
                .map(summary -> Cells.of(
                        summary.member(),
                        summary.side(),
                        summary.currency(),
                        summary.requirement(),
                        summary.cash().add(summary.nonCash()),
                        summary.accrued(),
                        summary.shortfall(),
                        percentUsed(summary),
                        summary.complete()));
    }

    private static @Nullable BigDecimal percentUsed(Statements.CollateralSummary summary) {
        BigDecimal funds = summary.cash().add(summary.nonCash()).add(summary.accrued());
        if (funds.signum() <= 0) {
            return summary.shortfall().signum() > 0 ? null : BigDecimal.valueOf(0, 1);
        }
        return summary.requirement().movePointRight(2).divide(funds, 1, RoundingMode.DOWN);
    }

    private static Table missingInputs(Statements state) {
        return new Table(
                        "lacks",
                        "What the close still lacks",
                        Report.Column.of("command for #count"),
                        () -> state.projections().missingCloseInputs().stream()
                                .map(lack -> Cells.of(
                                        lack.verb(),
                                        lack.subjects().stream()
                                                        .limit(MAX_NAMED)
                                                        .collect(Collectors.joining(", "))
                                                + (lack.subjects().size() > MAX_NAMED ? ", …" : ""),
                                        lack.subjects().size())))
                .narrow()
                .whenEmpty(
                        state.openDay() == null ? "No day is open." : "Nothing: it has all its prices and parameters.");
    }
}
