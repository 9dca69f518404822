package io.novate.console.pages;

import io.novate.codecs.sbe.Role;
import io.novate.console.view.Digits;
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

/** The day at a glance. */
public final class OverviewPage {
    public static final int RATE_SECONDS = 5;

    private static final List<Report.Column> RANKING = Report.Column.of(
            "member side currency #requirement #collateral #accrued #shortfall #percent_used complete");
    private static final Set<String> UNPAID = Set.of("held", "open", "overdue");
    private static final int STATUS = Report.PAYMENTS.place("status");
    private static final int MAX_NAMED = 40;

    private OverviewPage() {}

    /** The rate is null if there is no server. */
    public static Page of(PageRequest visit, @Nullable Long rate) {
        Statements state = visit.moment().statements();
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
                        Digits.grouped(state.tradesOfTheDay()),
                        "In the whole market, that day",
                        false,
                        visit.report(Report.TRADES));
        if (!visit.isPast()) {
            page.live()
                    .figure(
                            "Trades a second",
                            rate == null ? "–" : Digits.grouped(rate),
                            rate == null ? "No server is attached" : "Over the last " + RATE_SECONDS + " seconds",
                            false,
                            null);
        }
        if (visit.user().role() != Role.EXCHANGE) {
            addRisk(page, visit.whose());
        }
        if (visit.user().role() == Role.OPERATOR && !visit.isPast()) {
            page.add(lacks(state));
        }
        return page;
    }

    private static void addRisk(Page page, Books books) {
        List<Statements.CollateralSummary> standings = books.statements()
                .collateralSummaries()
                .filter(standing -> books.has(standing.member()))
                .toList();
        long lacking = standings.stream()
                .filter(standing -> standing.shortfall().signum() > 0)
                .count();
        List<List<String>> calls = books.rows(Report.PAYMENTS)
                .filter(call -> UNPAID.contains(status(call)))
                .sorted(Comparator.comparing(call -> !status(call).equals("overdue")))
                .toList();
        long overdue =
                calls.stream().filter(call -> status(call).equals("overdue")).count();
        page.figure(
                        "Short of margin",
                        Digits.grouped(lacking),
                        "Of " + Digits.grouped(standings.size()) + " collateral accounts",
                        lacking > 0,
                        books.visit().report(Report.CALLS))
                .figure(
                        "Calls unpaid",
                        Digits.grouped(calls.size()),
                        Digits.grouped(overdue) + " overdue",
                        overdue > 0,
                        books.visit().report(Report.PAYMENTS))
                .add(books.table("ranking", "Margin against collateral", RANKING, () -> ranked(standings))
                        .rowsAPage(12)
                        .orElse("No collateral account has anything in it or against it."))
                .add(books.table(Report.PAYMENTS, "Open and overdue calls", calls::stream)
                        .rowsAPage(8)
                        .orElse("No call is unpaid."))
                .add(FundChart.of(books));
    }

    private static String status(List<String> call) {
        return call.get(STATUS);
    }

    /** One that is short with nothing to set against it has no percentage, and comes first. */
    private static Stream<List<String>> ranked(List<Statements.CollateralSummary> standings) {
        return standings.stream()
                .sorted(Comparator.comparing(
                        OverviewPage::percentUsed, Comparator.nullsFirst(Comparator.reverseOrder())))
                .map(standing -> Cells.of(
                        standing.member(),
                        standing.side(),
                        standing.currency(),
                        standing.requirement(),
                        standing.cash().add(standing.nonCash()),
                        standing.accrued(),
                        standing.shortfall(),
                        percentUsed(standing),
                        standing.complete()));
    }

    private static @Nullable BigDecimal percentUsed(Statements.CollateralSummary standing) {
        BigDecimal funds = standing.cash().add(standing.nonCash()).add(standing.accrued());
        if (funds.signum() <= 0) {
            return standing.shortfall().signum() > 0 ? null : BigDecimal.valueOf(0, 1);
        }
        return standing.requirement().movePointRight(2).divide(funds, 1, RoundingMode.DOWN);
    }

    private static Table lacks(Statements state) {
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
                .orElse(state.openDay() == null ? "No day is open." : "Nothing: it has all its prices and parameters.");
    }
}
