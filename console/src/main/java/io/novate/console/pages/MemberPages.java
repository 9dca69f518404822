package io.novate.console.pages;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.sbe.Side;
import io.novate.console.view.NumberText;
import io.novate.console.view.Page;
import io.novate.console.view.PageUrl;
import io.novate.console.view.Table;
import io.novate.engine.statements.Statements;
import io.novate.replay.reports.Cells;
import io.novate.replay.reports.Report;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The lists of members and accounts, and the page of one member. */
public final class MemberPages {
    private static final List<String> TABS =
            List.of("Accounts", "Positions", "Margin", "Cash", "Collateral", "Trades", "Calls");

    private MemberPages() {}

    public static Page list(PageRequest request) {
        ScopedReports reports = request.visibleReports();
        Table members = reports.table(
                "members",
                "Members",
                Report.Column.of("member category status clearer #accounts"),
                () -> reports.statements()
                        .members()
                        .filter(member -> reports.includes(member.id()))
                        .map(member -> Cells.of(
                                member.id(), member.category(), member.status(), member.clearer(), member.accounts())));
        return request.user().role() == Role.MEMBER
                ? detail(new PageRequest(
                        request.user(),
                        request.address()
                                .to("/member")
                                .with("id", request.user().member()),
                        request.view()))
                : new Page("Members", "").add(members.whenEmpty("There are no members yet."));
    }

    public static Page accounts(PageRequest request) {
        return new Page("Accounts", "").add(accounts(request.visibleReports()));
    }

    private static Table accounts(ScopedReports reports) {
        return reports.table(Report.ACCOUNTS, "Accounts")
                .hiding("classes", "lapses", "long_only")
                .whenEmpty("There are no accounts yet.");
    }

    public static Page detail(PageRequest request) {
        String id = request.address().get("id");
        ScopedReports reports = request.member(id);
        Statements.MemberSummary member = reports.statements()
                .members()
                .filter(any -> any.id().equals(id))
                .findFirst()
                .orElseThrow();
        Page page = new Page(id, KebabCase.of(member.category()) + " participant, " + KebabCase.of(member.status()))
                .breadcrumb("Members", request.address().to("/members"));
        if (!member.clearer().isEmpty()) {
            return page.add(reports.table(
                    "clearer",
                    "Its accounts, positions and collateral are in its clearer's name",
                    Report.Column.of("clearer"),
                    () -> Stream.of(List.of(member.clearer()))));
        }
        reports.statements()
                .collateralSummaries()
                .filter(summary -> reports.includes(summary.member()))
                .forEach(summary -> addCollateralFigures(page, request, summary));
        return switch (request.addTabs(page, TABS)) {
            case "Accounts" -> page.add(accounts(reports));
            case "Margin" ->
                page.add(reports.table(Report.MARGIN, "Margin by portfolio").whenEmpty("No portfolio needs margin."));
            case "Calls" ->
                page.add(reports.table(Report.PAYMENTS, "Calls")
                                .whenEmpty("There has been no call since the day opened."))
                        .add(reports.table(Report.CONTRIBUTIONS, "Reserve fund contribution")
                                .whenEmpty("It does not contribute to a reserve fund."));
            default -> addSharedTab(page, reports, request.address().get("tab").toLowerCase(Locale.ROOT));
        };
    }

    static void addCollateralFigures(Page page, PageRequest request, Statements.CollateralSummary summary) {
        PageUrl member = request.address().to("/member").with("id", summary.member());
        String sideLabel = (summary.side() == Side.HOUSE ? "House " : "Client ");
        boolean isShort = summary.shortfall().signum() > 0;
        page.figure(
                        sideLabel + "margin, " + summary.currency(),
                        NumberText.grouped(summary.requirement()),
                        summary.complete() ? "All accounts on that side" : "Incomplete: a price or rate is missing",
                        !summary.complete(),
                        member.with("tab", "margin"))
                .figure(
                        sideLabel + "collateral, " + summary.currency(),
                        NumberText.grouped(summary.cash().add(summary.nonCash())),
                        isShort
                                ? "Short by " + NumberText.grouped(summary.shortfall())
                                : summary.complete() ? "Covered" : "Whether that is enough is not known",
                        isShort,
                        member.with("tab", "collateral"));
    }

    /** Adds the content of a tab that both a member's page and an account's page have. */
    static Page addSharedTab(Page page, ScopedReports reports, String tab) {
        return switch (tab) {
            case "positions" ->
                page.add(reports.table(Report.POSITIONS, "Positions").whenEmpty("There are no open positions."));
            case "cash" ->
                page.add(reports.table(Report.LEDGER, "Cash posted")
                        .whenEmpty("Nothing has been posted that day. Variation and premium are posted at the close."));
            case "collateral" ->
                page.add(reports.table(Report.CALLS, "Collateral against margin")
                                .whenEmpty("There is no collateral, and none is needed."))
                        .add(reports.table(Report.COLLATERAL, "Assets lodged").whenEmpty("Nothing is lodged."));
            default ->
                page.add(reports.table(Report.TRADES, "Trades")
                        .hiding("parent", "instruction", "apt")
                        .whenEmpty("There are no trades that day."));
        };
    }
}
