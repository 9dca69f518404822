package io.novate.risk.backtest;

import io.novate.codecs.KebabCase;
import io.novate.risk.numerics.TextFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Renders a backtest as one HTML page that has no scripts and loads no other files. */
public final class BacktestPage {
    private static final String STYLE = """
            body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; max-width: 1180px; margin: 2em auto }
            body { padding: 0 1em }
            h1 { font-size: 1.5em; overflow-wrap: anywhere }
            h2 { font-size: 1.15em }
            .wide { overflow-x: auto }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums; white-space: nowrap }
            th, td { padding: .25em .9em; text-align: right; border-bottom: 1px solid #d9dee5 }
            svg { min-width: 720px }
            text { font-size: 13px; fill: #4a5565 }
            .grid { stroke: #e4e8ed }
            .move { stroke: #8b96a5; stroke-width: .7 }
            polyline { fill: none; stroke: #1660b8; stroke-width: 1.1 }
            circle { fill: #d1341f; stroke: white; stroke-width: .7 }
            """;

    private BacktestPage() {}

    public static String render(Backtest backtest) {
        BacktestChart chart = new BacktestChart(backtest);
        String title = escape("Backtest of " + backtest.name());
        List<List<String>> summary = Stream.of(Backtest.Position.values())
                .map(side -> backtest.coverage(side).cells())
                .toList();
        return String.join(
                "\n",
                "<!DOCTYPE html>",
                "<html lang='en'><head><meta charset='utf-8'>",
                "<meta name='viewport' content='width=device-width, initial-scale=1'>",
                "<title>" + title + "</title><style>" + STYLE + "</style></head><body>",
                "<h1>" + title + "</h1>",
                "<p>" + escape(backtest.model().describe()) + ".</p>",
                table(
                        Coverage.COLUMNS.stream()
                                .map(name -> name.replace('_', ' '))
                                .toList(),
                        summary),
                "<h2>Margin and daily moves, " + chart.unit() + "</h2>",
                "<p>Grey bars are moves. Blue lines are the margin of a short (above) and a long (below). Red dots are"
                        + " breaches. What lies beyond the scale is drawn at its edge.</p>",
                "<div class='wide'>" + chart.draw() + "</div>",
                "<h2>Breaches, in price units</h2>",
                table(List.of("date", "side", "price before", "move", "margin", "uncovered"), breaches(backtest)),
                "</body></html>\n");
    }

    private static List<List<String>> breaches(Backtest backtest) {
        return backtest.days().stream()
                .flatMap(day -> Stream.of(Backtest.Position.values())
                        .filter(day::breaches)
                        .map(side -> List.of(
                                day.date().toString(),
                                KebabCase.of(side),
                                TextFormat.number(day.previousPrice()),
                                TextFormat.number(day.move()),
                                TextFormat.number(day.margin(side)),
                                TextFormat.number(Math.abs(day.move()) - day.margin(side)))))
                .toList();
    }

    private static String table(List<String> headings, List<List<String>> rows) {
        return "<div class='wide'><table>" + row("th", headings)
                + rows.stream().map(cells -> row("td", cells)).collect(Collectors.joining()) + "</table></div>";
    }

    private static String row(String tag, List<String> cells) {
        return cells.stream()
                .map(cell -> "<" + tag + ">" + escape(cell) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    /** Escapes text for an element's content. It is not safe for attributes, but users' text never goes there. */
    private static String escape(String text) {
        return TextFormat.oneLine(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
