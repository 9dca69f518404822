package io.novate.console.pages;

import io.novate.console.view.Address;
import io.novate.console.view.Chart;
import io.novate.console.view.Digits;
import io.novate.console.view.Drawing;
import io.novate.console.view.Page;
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

/** Whether the fund would be enough, and how each default was met. The charts are drawn from the reports' rows. */
public final class StressPage {
    private static final int MAX_BARS = 5;

    private StressPage() {}

    public static Page of(PageRequest visit) {
        Books books = visit.whose();
        Page page = new Page("Stress and default", "");
        books.statements()
                .reserveFund()
                .adequacy()
                .ifPresent(fund -> page.figure(
                                "Exposure, " + fund.currency(),
                                Digits.grouped(fund.latest().exposure()),
                                (fund.latest().missing().isEmpty() ? "At" : "Incomplete, at") + " the close of "
                                        + fund.latest().date(),
                                !fund.latest().missing().isEmpty(),
                                new Address("/report", Map.of())
                                        .with(Address.DAY, fund.latest().date())
                                        .with("name", "stress"))
                        .figure(
                                "Required size",
                                Digits.grouped(fund.requiredSize()),
                                fund.complete()
                                        ? "From the highest recent exposure"
                                        : "Incomplete: a stress parameter is missing",
                                !fund.complete(),
                                visit.report(Report.RESERVE_FUND))
                        .figure(
                                "Fund",
                                Digits.grouped(fund.size()),
                                "Contributions paid in",
                                fund.size().compareTo(fund.requiredSize()) < 0,
                                visit.report(Report.CONTRIBUTIONS)));
        List<List<String>> stress = books.rows(Report.STRESS).toList();
        Table portfolios = books.table(Report.STRESS, "Stress loss by portfolio", stress::stream)
                .rowsAPage(15)
                .orElse("There is nothing to stress, or no fund has been set up.");
        page.add(FundChart.of(books));
        if (!stress.isEmpty()) {
            page.add(uncovered(books, stress));
        }
        List<List<String>> steps = books.rows(Report.WATERFALL).toList();
        group(Report.WATERFALL, steps, "defaulter")
                .forEach((defaulter, own) -> addWaterfall(page, books, defaulter.get(0), own));
        if (steps.isEmpty()) {
            page.add(books.table(Report.WATERFALL, "Default waterfall")
                    .orElse(
                            books.filter().member() == null
                                    ? "No default has been settled."
                                    : "No default has been settled at your cost."));
        }
        return page.add(books.table(Report.CONTRIBUTIONS, "Contributions")
                        .rowsAPage(15)
                        .orElse("No fund has been set up."))
                .add(portfolios);
    }

    private static Chart uncovered(Books books, List<List<String>> stress) {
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
        Drawing drawing =
                Drawing.lying(2 * bars, losses.get(0).up.max(losses.get(0).down).doubleValue());
        for (int i = 0; i < bars; i++) {
            Loss loss = losses.get(i);
            drawing.bar(2 * i, loss.member + ", " + loss.currency, 0, loss.up.doubleValue(), "plain");
            drawing.bar(2 * i + 1, "", 0, loss.down.doubleValue(), "strong");
        }
        Table data = books.table(
                "uncovered",
                "By member",
                Report.Column.of("member currency #up #down complete"),
                () -> losses.stream()
                        .map(loss -> Cells.of(loss.member, loss.currency, loss.up, loss.down, loss.complete)));
        return drawing.key("plain", "Prices up")
                .key("strong", "Prices down")
                .chart(
                        "Largest losses beyond margin"
                                + (losses.stream().allMatch(Loss::complete) ? "" : " (incomplete)"),
                        data);
    }

    private static void addWaterfall(Page page, Books books, String defaulter, List<List<String>> steps) {
        Map<List<String>, List<List<String>>> layers = group(Report.WATERFALL, steps, "layer", "currency");
        Drawing drawing = Drawing.lying(
                layers.size(), sum(Report.WATERFALL, steps, "used").doubleValue());
        double from = 0;
        int place = 0;
        String currency = "";
        List<List<String>> totals = new ArrayList<>();
        for (Map.Entry<List<String>, List<List<String>>> layer : layers.entrySet()) {
            String name = layer.getKey().get(0);
            BigDecimal used = sum(Report.WATERFALL, layer.getValue(), "used");
            drawing.bar(place++, name.replace('-', ' '), from, used.doubleValue(), style(name, used));
            from += used.doubleValue();
            currency = layer.getKey().get(1);
            totals.add(Cells.of(name, sum(Report.WATERFALL, layer.getValue(), "available"), used));
        }
        String id = "waterfall" + HexFormat.of().formatHex(defaulter.getBytes(StandardCharsets.UTF_8));
        Table layered = new Table(id, "By layer", Report.Column.of("layer #available #used"), totals::stream);
        page.add(drawing.key("plain", "The defaulter's")
                        .key("strong", "Others'")
                        .chart("Waterfall for " + defaulter + ", " + currency, layered))
                .add(books.table(id + "payers", "Who bore it", Report.WATERFALL.columns(), steps::stream)
                        .hiding("date", "defaulter", "settled", "currency", "available")
                        .rowsAPage(8)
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
