package io.novate.console.pages;

import io.novate.codecs.KebabCase;
import io.novate.codecs.schema.TextLine;
import io.novate.console.view.Page;
import io.novate.console.view.PageUrl;
import io.novate.console.view.Panel;
import io.novate.console.view.Table;
import io.novate.engine.statements.AccountName;
import io.novate.engine.statements.PostTradeQueries;
import io.novate.engine.statements.ProjectionQueries;
import io.novate.engine.statements.Statements;
import io.novate.replay.reports.Cells;
import io.novate.replay.reports.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** The page of one account: its margin, positions, cash, collateral and trades, and a what-if for new trades. */
public final class AccountPage {
    private static final List<String> TABS = List.of("Margin", "Positions", "Cash", "Collateral", "Trades", "What-if");
    private static final Pattern LEG = Pattern.compile("\\s*(.+?)\\s+([+-]?\\d{1,18})\\s*");

    private AccountPage() {}

    public static Page of(PageRequest request) {
        AccountName name = request.accountName(request.address().get("id"));
        ScopedReports reports = request.account(name.id());
        PostTradeQueries.AccountDetails terms =
                reports.statements().postTrade().accounts().findFirst().orElseThrow();
        Page page = new Page(
                        name.id(),
                        KebabCase.of(terms.type()) + ", kept " + KebabCase.of(terms.keeping()) + ", margined "
                                + (terms.marginedGross() ? "gross" : "net")
                                + (terms.marginedWith().equals(name.id()) ? "" : " with " + terms.marginedWith())
                                + (terms.open() ? "" : ", closed"))
                .breadcrumb("Members", request.address().to("/members"))
                .breadcrumb(name.member(), request.address().to("/member").with("id", name.member()));
        MarginPanels margin = new MarginPanels(request, terms.marginedWith());
        margin.addFigures(page);
        reports.statements()
                .collateralSummaries()
                .filter(summary -> reports.includes(summary.member()) && summary.side() == name.side())
                .forEach(summary -> MemberPages.addCollateralFigures(page, request, summary));
        String tab = request.addTabs(page, TABS);
        return switch (tab) {
            case "Margin" -> margin.addTo(page);
            case "What-if" -> addWhatIf(page, reports, name.id());
            default -> MemberPages.addSharedTab(page, reports, tab.toLowerCase(Locale.ROOT));
        };
    }

    private static Page addWhatIf(Page page, ScopedReports reports, String account) {
        PageUrl address = reports.request().address();
        String problem = "";
        List<List<String>> answer = new ArrayList<>();
        try {
            if (!address.get("trades").isBlank()) {
                ProjectionQueries.WhatIfResult change = runWhatIf(reports, account, address);
                answer.add(Cells.of(
                        change.currency(),
                        change.before(),
                        change.after(),
                        change.after().subtract(change.before()),
                        change.shortfall(),
                        change.complete()));
            }
        } catch (IllegalArgumentException refused) {
            problem = String.valueOf(refused.getMessage());
        }
        String example = reports.statements()
                        .positions()
                        .map(Statements.Position::series)
                        .findFirst()
                        .orElse("SERIES") + " -10";
        page.add(new Panel.Form(
                "What-if trades",
                "A series and a quantity, negative to sell, with commas between trades. Nothing is booked.",
                address.with("trades", "").with("effect", ""),
                List.of(
                        new Panel.Input("trades", "Trades", address.get("trades"), example, List.of()),
                        new Panel.Input(
                                "effect",
                                "Effect, if kept gross",
                                address.get("effect"),
                                "",
                                List.of("open", "close"))),
                "Calculate",
                problem));
        return answer.isEmpty()
                ? page
                : page.add(new Table(
                        "answer",
                        "Margin requirement and collateral shortfall after these trades",
                        Report.Column.of("currency #before #after #change #shortfall complete"),
                        answer::stream));
    }

    private static ProjectionQueries.WhatIfResult runWhatIf(ScopedReports reports, String account, PageUrl address) {
        List<String> series = new ArrayList<>();
        LongStream.Builder quantities = LongStream.builder();
        for (String trade : address.get("trades").split(",", -1)) {
            Matcher leg = LEG.matcher(trade.replaceAll("\\s+", " "));
            if (!leg.matches()) {
                throw new IllegalArgumentException(
                        TextLine.excerpt(trade.strip()) + " is not a series followed by a whole number");
            }
            series.add(leg.group(1));
            quantities.add(Long.parseLong(leg.group(2)));
        }
        return reports.statements()
                .projections()
                .whatIf(
                        account,
                        series,
                        quantities.build().toArray(),
                        address.get("effect").equals("close"));
    }
}
