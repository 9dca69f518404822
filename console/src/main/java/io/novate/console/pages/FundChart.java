package io.novate.console.pages;

import io.novate.console.view.Address;
import io.novate.console.view.Digits;
import io.novate.console.view.Drawing;
import io.novate.console.view.Panel;
import io.novate.console.view.Table;
import io.novate.engine.statements.ReserveFundQueries;
import io.novate.replay.reports.Cells;
import io.novate.replay.reports.Report;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/** Each day's exposure, against the reserve fund and the share of it above which a top-up is due. */
final class FundChart {
    private static final int USUAL_DAYS = 20;
    private static final String TITLE = "Reserve fund";

    private FundChart() {}

    static Panel of(Books books) {
        ReserveFundQueries reserve = books.statements().reserveFund();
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
                        books.visit().address().to("/stress").with(Address.DAY, row.getOrDefault("date", "")));
        if (fund == null) {
            return new Table("fund", TITLE, Report.RESERVE_FUND.columns(), Stream::empty)
                    .narrow()
                    .orElse("No day has closed with a fund in place. Send fund-terms to set one up.");
        }
        Drawing drawing = Drawing.upright(
                Math.max(USUAL_DAYS, days.size()),
                days.stream().mapToDouble(day -> day.size().max(day.exposure()).doubleValue()));
        int captionEvery = Math.max(USUAL_DAYS, days.size()) / 5;
        for (int place = 0; place < days.size(); place++) {
            ReserveFundQueries.DailyExposure day = days.get(place);
            BigDecimal limit = day.size().multiply(fund.cover());
            drawing.column(
                    place,
                    day.exposure().doubleValue(),
                    day.exposure().compareTo(limit) > 0 ? "breach" : "plain",
                    day.date() + ": " + Digits.grouped(day.exposure()));
            drawing.level(place, day.size().doubleValue(), "size");
            drawing.level(place, limit.doubleValue(), "limit");
            if (place % captionEvery == 0) {
                drawing.caption(place, 0, day.date().toString());
            }
        }
        return drawing.key("plain", "Exposure")
                .key("size", "Fund")
                .key(
                        "limit",
                        fund.cover().movePointRight(2).stripTrailingZeros().toPlainString() + "% line")
                .chart(TITLE + ", " + fund.currency() + (fund.complete() ? "" : " (incomplete)"), data);
    }
}
