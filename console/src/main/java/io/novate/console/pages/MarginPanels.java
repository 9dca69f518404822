package io.novate.console.pages;

import io.novate.console.view.Address;
import io.novate.console.view.Chart;
import io.novate.console.view.Digits;
import io.novate.console.view.Drawing;
import io.novate.console.view.Page;
import io.novate.console.view.Table;
import io.novate.engine.statements.PortfolioMargin;
import io.novate.replay.reports.Cells;
import io.novate.replay.reports.Report;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A portfolio's margin: its charges and credits by class, and one class's 16 scenarios. */
final class MarginPanels {
    private static final List<Report.Column> BREAKDOWN =
            Report.Column.of("class currency #scan #inter_month #spot #inter_commodity_credit"
                    + " #short_option_minimum #risk #option_value");
    private static final List<String> MOVES = List.of("0", "+⅓", "−⅓", "+⅔", "−⅔", "+1", "−1", "extreme");
    private static final int EXTREMES = 14;

    private final PageRequest visit;
    private final List<PortfolioMargin> portfolios;
    private final Address explanation;

    MarginPanels(PageRequest visit, String host) {
        this.visit = visit;
        portfolios = visit.account(host).statements().margins(any -> true).toList();
        explanation = visit.audit("/explain").with("account", host).with("subject", "margin");
    }

    void addFigures(Page page) {
        portfolios.forEach(portfolio -> page.figure(
                "This portfolio, " + portfolio.currency(),
                Digits.grouped(portfolio.requirement()),
                portfolio.complete() ? "Margin required" : "Incomplete: a price or rate is missing",
                !portfolio.complete(),
                explanation));
    }

    Page addTo(Page page) {
        page.add(new Table("breakdown", "Charges and credits", BREAKDOWN, this::breakdown)
                .rowsAPage(15)
                .orElse("It holds nothing that needs margin.")
                .linking((row, column) -> column.name().equals("class")
                        ? visit.address().with("class", row.getOrDefault("class", ""))
                        : column.numeric() ? explanation : null));
        String asked = visit.address().get("class");
        portfolios.stream()
                .flatMap(portfolio -> portfolio.parts().stream())
                .max(Comparator.comparing(
                                (PortfolioMargin.Part part) -> part.name().equals(asked))
                        .thenComparing(PortfolioMargin.Part::scan))
                .ifPresent(part -> page.add(scenarios(part)));
        return portfolios.isEmpty()
                ? page
                : page.add(new Table(
                                "sum",
                                "How the requirement adds up",
                                Report.Column.of("step currency #amount"),
                                () -> portfolios.stream().flatMap(MarginPanels::sum))
                        .narrow()
                        .linking((row, column) -> column.numeric() ? explanation : null));
    }

    private Stream<List<String>> breakdown() {
        return portfolios.stream()
                .flatMap(portfolio -> portfolio.parts().stream()
                        .map(part -> Cells.of(
                                part.name(),
                                portfolio.currency(),
                                part.scan(),
                                part.interMonth().charge(),
                                part.spot().charge(),
                                part.interCommodity().credit(),
                                part.shortOptionMinimum(),
                                part.risk(),
                                part.optionValue())));
    }

    /** The steps come to the requirement exactly, so each floor is a step too. */
    private static Stream<List<String>> sum(PortfolioMargin portfolio) {
        Map<String, BigDecimal> steps = new LinkedHashMap<>();
        steps.put("Scan risk", portfolio.total(PortfolioMargin.Part::scan));
        steps.put(
                "Inter-month charge", portfolio.total(part -> part.interMonth().charge()));
        steps.put("Spot-month charge", portfolio.total(part -> part.spot().charge()));
        steps.put(
                "Inter-commodity credit",
                portfolio.total(part -> part.interCommodity().credit()).negate());
        steps.put(
                "Raised to the short option minimum",
                portfolio.total(PortfolioMargin.Part::risk).subtract(total(steps)));
        steps.put(
                "Option value",
                portfolio.total(PortfolioMargin.Part::optionValue).negate());
        steps.put(
                "Option value that cannot be used",
                portfolio.requirement().subtract(portfolio.totalAdditional()).subtract(total(steps)));
        portfolio.additional().forEach((name, amount) -> steps.put("Additional: " + name, amount));
        steps.put("Requirement", portfolio.requirement());
        return steps.entrySet().stream().map(step -> Cells.of(step.getKey(), portfolio.currency(), step.getValue()));
    }

    private static BigDecimal total(Map<String, BigDecimal> steps) {
        return steps.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private Chart scenarios(PortfolioMargin.Part part) {
        List<BigDecimal> losses = part.losses();
        int worst = losses.indexOf(Collections.max(losses));
        Drawing drawing = Drawing.upright(losses.size(), losses.stream().mapToDouble(BigDecimal::doubleValue));
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < losses.size(); i++) {
            BigDecimal loss = losses.get(i);
            drawing.column(
                    i,
                    loss.doubleValue(),
                    i == worst && loss.signum() > 0 ? "strong" : "plain",
                    "Scenario " + (i + 1) + ": " + Digits.grouped(loss));
            drawing.caption(i, 0, Integer.toString(i + 1));
            if (i % 2 == 0) {
                drawing.caption(i + 0.5, 1, MOVES.get(i / 2));
            }
            String way = i % 2 == 0 ? "up" : "down";
            rows.add(
                    i < EXTREMES
                            ? Cells.of(i + 1, MOVES.get(i / 2) + " of the range", way, loss)
                            : Cells.of(i + 1, "extreme, " + way, null, loss));
        }
        Table data = new Table(
                        "scenarios",
                        "Loss by scenario",
                        Report.Column.of("#scenario price volatility #loss"),
                        rows::stream)
                .linking((row, column) -> column.name().equals("loss") ? explanation : null);
        return drawing.key("strong", "The worst, which is the scan risk")
                .chart("Loss by price move, " + part.name(), data);
    }
}
