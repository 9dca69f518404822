package io.novate.console.pages;

import io.novate.console.view.Chart;
import io.novate.console.view.ChartBuilder;
import io.novate.console.view.NumberText;
import io.novate.console.view.Page;
import io.novate.console.view.PageUrl;
import io.novate.console.view.Table;
import io.novate.replay.reports.Cells;
import io.novate.replay.reports.Report;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The page that shows whether the reserve fund covers the stress losses, and how each default was paid for. The charts
 * are drawn from the reports' rows.
 */
public final class StressPage {
    private static final int MAX_BARS = 5;

    private StressPage() {}

    public static Page of(PageRequest request) {
        ScopedReports reports = request.visibleReports();
        Page page = new Page("Stress and default", "");
        reports.statements()
                .reserveFund()
                .adequacy()
                .ifPresent(fund -> page.figure(
                                "Exposure, " + fund.currency(),
                                NumberText.grouped(fund.latest().exposure()),
                                (fund.latest().missing().isEmpty() ? "At" : "Incomplete, at") + " the close of "
                                        + fund.latest().date(),
                                !fund.latest().missing().isEmpty(),
                                new PageUrl("/report", Map.of())
                                        .with(PageUrl.DAY, fund.latest().date())
                                        .with("name", "stress"))
                        .figure(
                                "Required size",
                                NumberText.grouped(fund.requiredSize()),
                                fund.complete()
                                        ? "From the highest recent exposure"
                                        : "Incomplete: a stress parameter is missing",
                                !fund.complete(),
                                request.reportUrl(Report.RESERVE_FUND))
                        .figure(
                                "Fund",
                                NumberText.grouped(fund.size()),
                                "Contributions paid in",
                                fund.size().compareTo(fund.requiredSize()) < 0,
                                request.reportUrl(Report.CONTRIBUTIONS)));
        List<List<String>> stress = reports.rows(Report.STRESS).toList();
        Table portfolios = reports.table(Report.STRESS, "Stress loss by portfolio", stress::stream)
                .rowsPerPage(15)
                .whenEmpty("There is nothing to stress, or no fund has been set up.");
        page.add(FundChart.of(reports));
        if (!stress.isEmpty()) {
            page.add(uncovered(reports, stress));
        }
        List<List<String>> steps = reports.rows(Report.WATERFALL).toList();
        group(Report.WATERFALL, steps, "defaulter")
                .forEach((defaulter, own) -> addWaterfall(page, reports, defaulter.get(0), own));
        if (steps.isEmpty()) {
            page.add(reports.table(Report.WATERFALL, "Default waterfall")
                    .whenEmpty(
                            reports.filter().member() == null
                                    ? "No default has been settled."
                                    : "No default has been settled at your cost."));
        }
        return page.add(reports.table(Report.CONTRIBUTIONS, "Contributions")
                        .rowsPerPage(15)
                        .whenEmpty("No fund has been set up."))
                .add(portfolios);
    }

    private static Chart uncovered(ScopedReports reports, List<List<String>> stress) {
        record Loss(String member, String currency, BigDecimal up, BigDecimal down, boolean complete) {}
        int complete = Report.STRESS.place("complete");
        List<Loss> losses = group(Report.STRESS, stress, "member", "currency").entrySet().stream()
                .map(owner -> new Loss(
                        owner.getKey().get(0),
                        owner.getKey().get(1),
                        sum(Report.STRESS, owner.getValue(), "up_uncovered"),
                        sum(Report.STRESS, owner.getValue(), "down_uncovered"),
                        owner.getValue().stream()
                                .allMatch(row -> row.get(complete).equals("yes"))))
                .sorted(Comparator.comparing((Loss loss) -> loss.up.max(loss.down))
                        .reversed())
                .toList();
        int bars = Math.min(MAX_BARS, losses.size());
        ChartBuilder builder = ChartBuilder.horizontalBars(
                2 * bars, losses.get(0).up.max(losses.get(0).down).doubleValue());
        for (int i = 0; i < bars; i++) {
            Loss loss = losses.get(i);
            builder.bar(2 * i, loss.member + ", " + loss.currency, 0, loss.up.doubleValue(), "plain");
            builder.bar(2 * i + 1, "", 0, loss.down.doubleValue(), "strong");
        }
        Table data = reports.table(
                "uncovered",
                "By member",
                Report.Column.of("member currency #up #down complete"),
                () -> losses.stream()
                        .map(loss -> Cells.of(loss.member, loss.currency, loss.up, loss.down, loss.complete)));
        return builder.key("plain", "Prices up")
                .key("strong", "Prices down")
                .build(
                        "Largest losses beyond margin"
                                + (losses.stream().allMatch(Loss::complete) ? "" : " (incomplete)"),
                        data);
    }

    private static void addWaterfall(Page page, ScopedReports reports, String defaulter, List<List<String>> steps) {
        Map<List<String>, List<List<String>>> layers = group(Report.WATERFALL, steps, "layer", "currency");
        ChartBuilder builder = ChartBuilder.horizontalBars(
                layers.size(), sum(Report.WATERFALL, steps, "used").doubleValue());
        double from = 0;
        int place = 0;
        String currency = "";
        List<List<String>> totals = new ArrayList<>();
        for (Map.Entry<List<String>, List<List<String>>> layer : layers.entrySet()) {
            String name = layer.getKey().get(0);
            BigDecimal used = sum(Report.WATERFALL, layer.getValue(), "used");
            builder.bar(place++, name.replace('-', ' '), from, used.doubleValue(), style(name, used));
            from += used.doubleValue();
            currency = layer.getKey().get(1);
            totals.add(Cells.of(name, sum(Report.WATERFALL, layer.getValue(), "available"), used));
        }
        String id = "waterfall" + HexFormat.of().formatHex(defaulter.getBytes(StandardCharsets.UTF_8));
        Table layered = new Table(id, "By layer", Report.Column.of("layer #available #used"), totals::stream);
        page.add(builder.key("plain", "The defaulter's")
                        .key("strong", "Others'")
                        .build("Waterfall for " + defaulter + ", " + currency, layered))
                .add(reports.table(id + "payers", "Who paid", Report.WATERFALL.columns(), steps::stream)
                        .hiding("date", "defaulter", "settled", "currency", "available")
                        .rowsPerPage(8)
                        .narrow());
    }

    private static String style(String layer, BigDecimal used) {
        if (used.signum() == 0) {
            return "axis";
        }
        return layer.equals("uncovered") ? "breach" : layer.startsWith("defaulter") ? "plain" : "strong";
    }

    private static Map<List<String>, List<List<String>>> group(
            Report report, List<List<String>> rows, String... columns) {
        int[] places = Stream.of(columns).mapToInt(report::place).toArray();
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> Arrays.stream(places).mapToObj(row::get).toList(),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    private static BigDecimal sum(Report report, List<List<String>> rows, String column) {
        int place = report.place(column);
        return rows.stream().map(row -> new BigDecimal(row.get(place))).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
