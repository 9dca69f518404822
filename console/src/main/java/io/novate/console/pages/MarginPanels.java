package io.novate.console.pages;

import io.novate.console.view.Chart;
import io.novate.console.view.ChartBuilder;
import io.novate.console.view.NumberText;
import io.novate.console.view.Page;
import io.novate.console.view.PageUrl;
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

/** The panels that show a portfolio's margin: charges and credits by class, and one class's 16 scenarios. */
final class MarginPanels {
    private static final List<Report.Column> BREAKDOWN =
            Report.Column.of("class currency #scan #inter_month #spot #inter_commodity_credit"
                    + " #short_option_minimum #risk #option_value");
    private static final List<String> MOVES = List.of("0", "+⅓", "−⅓", "+⅔", "−⅔", "+1", "−1", "extreme");
    private static final int EXTREMES = 14;

    private final PageRequest request;
    private final List<PortfolioMargin> portfolios;
    private final PageUrl explanation;

    MarginPanels(PageRequest request, String portfolioAccount) {
        this.request = request;
        portfolios = request.account(portfolioAccount)
                .statements()
                .margins(any -> true)
                .toList();
        explanation =
                request.auditUrl("/explain").with("account", portfolioAccount).with("subject", "margin");
    }

    void addFigures(Page page) {
        portfolios.forEach(portfolio -> page.figure(
                "This portfolio, " + portfolio.currency(),
                NumberText.grouped(portfolio.requirement()),
                portfolio.complete() ? "Margin required" : "Incomplete: a price or rate is missing",
                !portfolio.complete(),
                explanation));
    }

    Page addTo(Page page) {
        page.add(new Table("breakdown", "Charges and credits", BREAKDOWN, this::breakdown)
                .rowsPerPage(15)
                .whenEmpty("It holds nothing that needs margin.")
                .linking((row, column) -> column.name().equals("class")
                        ? request.address().with("class", row.getOrDefault("class", ""))
                        : column.numeric() ? explanation : null));
        String selectedClass = request.address().get("class");
        portfolios.stream()
                .flatMap(portfolio -> portfolio.parts().stream())
                .max(Comparator.comparing(
                                (PortfolioMargin.Part part) -> part.name().equals(selectedClass))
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

    /** Returns the steps that add up to the requirement. Each floor is shown as a step, so that the sum is exact. */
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
        ChartBuilder builder =
                ChartBuilder.columns(losses.size(), losses.stream().mapToDouble(BigDecimal::doubleValue));
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < losses.size(); i++) {
            BigDecimal loss = losses.get(i);
            builder.column(
                    i,
                    loss.doubleValue(),
                    i == worst && loss.signum() > 0 ? "strong" : "plain",
                    "Scenario " + (i + 1) + ": " + NumberText.grouped(loss));
            builder.caption(i, 0, Integer.toString(i + 1));
            if (i % 2 == 0) {
                builder.caption(i + 0.5, 1, MOVES.get(i / 2));
            }
            String direction = i % 2 == 0 ? "up" : "down";
            rows.add(
                    i < EXTREMES
                            ? Cells.of(i + 1, MOVES.get(i / 2) + " of the range", direction, loss)
                            : Cells.of(i + 1, "extreme, " + direction, null, loss));
        }
        Table data = new Table(
                        "scenarios",
                        "Loss by scenario",
                        Report.Column.of("#scenario price volatility #loss"),
                        rows::stream)
                .linking((row, column) -> column.name().equals("loss") ? explanation : null);
        return builder.key("strong", "The worst, which is the scan risk")
                .build("Loss by price move, " + part.name(), data);
    }
}
