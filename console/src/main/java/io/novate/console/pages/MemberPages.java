package io.novate.console.pages;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.sbe.Side;
import io.novate.console.view.Address;
import io.novate.console.view.Digits;
import io.novate.console.view.Page;
import io.novate.console.view.Table;
import io.novate.engine.statements.Statements;
import io.novate.replay.reports.Cells;
import io.novate.replay.reports.Report;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The members, and each one's business. */
public final class MemberPages {
    private static final List<String> TABS =
            List.of("Accounts", "Positions", "Margin", "Cash", "Collateral", "Trades", "Calls");

    private MemberPages() {}

    public static Page list(PageRequest visit) {
        Books books = visit.whose();
        Table members = books.table(
                "members",
                "Members",
                Report.Column.of("member category status clearer #accounts"),
                () -> books.statements()
                        .members()
                        .filter(member -> books.has(member.id()))
                        .map(member -> Cells.of(
                                member.id(), member.category(), member.status(), member.clearer(), member.accounts())));
        return visit.user().role() == Role.MEMBER
                ? one(new PageRequest(
                        visit.user(),
                        visit.address().to("/member").with("id", visit.user().member()),
                        visit.moment()))
                : new Page("Members", "").add(members.orElse("There are no members yet."));
    }

    public static Page accounts(PageRequest visit) {
        return new Page("Accounts", "").add(accounts(visit.whose()));
    }

    private static Table accounts(Books books) {
        return books.table(Report.ACCOUNTS, "Accounts")
                .hiding("classes", "lapses", "long_only")
                .orElse("There are no accounts yet.");
    }

    public static Page one(PageRequest visit) {
        String id = visit.address().get("id");
        Books books = visit.member(id);
        Statements.MemberSummary member = books.statements()
                .members()
                .filter(any -> any.id().equals(id))
                .findFirst()
                .orElseThrow();
        Page page = new Page(id, KebabCase.of(member.category()) + " participant, " + KebabCase.of(member.status()))
                .under("Members", visit.address().to("/members"));
        if (!member.clearer().isEmpty()) {
            return page.add(books.table(
                    "clearer",
                    "Its accounts, positions and collateral are in its clearer's name",
                    Report.Column.of("clearer"),
                    () -> Stream.of(List.of(member.clearer()))));
        }
        books.statements()
                .collateralSummaries()
                .filter(standing -> books.has(standing.member()))
                .forEach(standing -> addStanding(page, visit, standing));
        return switch (visit.tabs(page, TABS)) {
            case "Accounts" -> page.add(accounts(books));
            case "Margin" ->
                page.add(books.table(Report.MARGIN, "Margin by portfolio").orElse("No portfolio needs margin."));
            case "Calls" ->
                page.add(books.table(Report.PAYMENTS, "Calls").orElse("There has been no call since the day opened."))
                        .add(books.table(Report.CONTRIBUTIONS, "Reserve fund contribution")
                                .orElse("It has no part in a reserve fund."));
            default -> addBusiness(page, books, visit.address().get("tab").toLowerCase(Locale.ROOT));
        };
    }

    static void addStanding(Page page, PageRequest visit, Statements.CollateralSummary standing) {
        Address member = visit.address().to("/member").with("id", standing.member());
        String whose = (standing.side() == Side.HOUSE ? "House " : "Client ");
        boolean isShort = standing.shortfall().signum() > 0;
        page.figure(
                        whose + "margin, " + standing.currency(),
                        Digits.grouped(standing.requirement()),
                        standing.complete() ? "All accounts on that side" : "Incomplete: a price or rate is missing",
                        !standing.complete(),
                        member.with("tab", "margin"))
                .figure(
                        whose + "collateral, " + standing.currency(),
                        Digits.grouped(standing.cash().add(standing.nonCash())),
                        isShort
                                ? "Short by " + Digits.grouped(standing.shortfall())
                                : standing.complete() ? "Covered" : "Whether that is enough is not known",
                        isShort,
                        member.with("tab", "collateral"));
    }

    /** The tabs that a member and an account have in common. */
    static Page addBusiness(Page page, Books books, String tab) {
        return switch (tab) {
            case "positions" ->
                page.add(books.table(Report.POSITIONS, "Positions").orElse("There are no open positions."));
            case "cash" ->
                page.add(books.table(Report.LEDGER, "Cash posted")
                        .orElse("Nothing has been posted that day. Variation and premium are posted at the close."));
            case "collateral" ->
                page.add(books.table(Report.CALLS, "Collateral against margin")
                                .orElse("There is no collateral, and none is needed."))
                        .add(books.table(Report.COLLATERAL, "Assets lodged").orElse("Nothing is lodged."));
            default ->
                page.add(books.table(Report.TRADES, "Trades")
                        .hiding("parent", "instruction", "apt")
                        .orElse("There are no trades that day."));
        };
    }
}
