package io.novate.console.pages;

import io.novate.console.view.ChartBuilder;
import io.novate.console.view.NumberText;
import io.novate.console.view.PageUrl;
import io.novate.console.view.Panel;
import io.novate.console.view.Table;
import io.novate.engine.statements.ReserveFundQueries;
import io.novate.replay.reports.Cells;
import io.novate.replay.reports.Report;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/** Charts each day's exposure against the reserve fund's size, and against the level above which a top-up is due. */
final class FundChart {
    private static final int MIN_COLUMNS = 20;
    private static final String TITLE = "Reserve fund";

    private FundChart() {}

    static Panel of(ScopedReports reports) {
        ReserveFundQueries reserve = reports.statements().reserveFund();
        List<ReserveFundQueries.DailyExposure> days = reserve.exposures();
        ReserveFundQueries.FundAdequacy fund = reserve.adequacy().orElse(null);
        Table data = new Table(
                        "fund",
                        "Exposure by day",
                        Report.Column.of("date #up #down #exposure #size missing"),
                        () -> days.stream()
                                .map(day -> Cells.of(
                                        day.date(),
                                        day.up(),
                                        day.down(),
                                        day.exposure(),
                                        day.size(),
                                        String.join("; ", day.missing()))))
                .linking((row, column) ->
                        reports.request().address().to("/stress").with(PageUrl.DAY, row.getOrDefault("date", "")));
        if (fund == null) {
            return new Table("fund", TITLE, Report.RESERVE_FUND.columns(), Stream::empty)
                    .narrow()
                    .whenEmpty("No day has closed with a fund in place. Send fund-terms to set one up.");
        }
        ChartBuilder builder = ChartBuilder.columns(
                Math.max(MIN_COLUMNS, days.size()),
                days.stream().mapToDouble(day -> day.size().max(day.exposure()).doubleValue()));
        int captionEvery = Math.max(MIN_COLUMNS, days.size()) / 5;
        for (int place = 0; place < days.size(); place++) {
            ReserveFundQueries.DailyExposure day = days.get(place);
            BigDecimal limit = day.size().multiply(fund.cover());
            builder.column(
                    place,
                    day.exposure().doubleValue(),
                    day.exposure().compareTo(limit) > 0 ? "breach" : "plain",
                    day.date() + ": " + NumberText.grouped(day.exposure()));
            builder.level(place, day.size().doubleValue(), "size");
            builder.level(place, limit.doubleValue(), "limit");
            if (place % captionEvery == 0) {
                builder.caption(place, 0, day.date().toString());
            }
        }
        return builder.key("plain", "Exposure")
                .key("size", "Fund")
                .key(
                        "limit",
                        fund.cover().movePointRight(2).stripTrailingZeros().toPlainString() + "% line")
                .build(TITLE + ", " + fund.currency() + (fund.complete() ? "" : " (incomplete)"), data);
    }
}
