package io.novate.risk.backtest;

import io.novate.risk.numerics.TextFormat;
import io.novate.risk.volatility.MarginModel;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Draws margin and daily moves as SVG. Days are evenly spaced, so weekends and holidays leave no gaps. */
final class BacktestChart {
    private static final int LEFT = 64;
    private static final int WIDTH = 1100;
    private static final int MIDDLE = 230;
    private static final int HALF_HEIGHT = 215;
    private static final int DATE_LABELS = 6;

    private final List<Backtest.Day> days;
    private final boolean inPriceUnits;
    private final double tick;
    private final int ticks;
    private final StringBuilder svg = new StringBuilder();

    BacktestChart(Backtest backtest) {
        days = backtest.days();
        inPriceUnits = backtest.model().changes() == MarginModel.Changes.ABSOLUTE
                || days.stream().anyMatch(day -> day.previousPrice() == 0);
        // The scale ignores the highest 1% of margins, so that one volatile week does not flatten the chart.
        double[] margins = days.stream()
                .mapToDouble(day -> scaled(day, day.shortMargin()))
                .sorted()
                .toArray();
        double top = Math.max(1e-9, 1.4 * margins[(int) (0.99 * (margins.length - 1))]);
        double power = Math.pow(10, Math.floor(Math.log10(top / 5)));
        tick = power
                * DoubleStream.of(1, 2, 5)
                        .filter(step -> 5 * step * power >= top)
                        .findFirst()
                        .orElse(10);
        ticks = (int) Math.ceil(top / tick);
    }

    String unit() {
        return inPriceUnits ? "in price units" : "as a share of the price the day before";
    }

    String draw() {
        svg.append(
                "<svg viewBox='0 0 1180 480' role='img' aria-label='Margin and daily moves, with breaches marked'>\n");
        drawAxes();
        svg.append("<path class='move' d='");
        for (int i = 0; i < days.size(); i++) {
            svg.append('M')
                    .append(x(i))
                    .append(' ')
                    .append(MIDDLE)
                    .append('V')
                    .append(y(scaled(days.get(i), days.get(i).move())));
        }
        svg.append("'/>\n");
        drawMarginLine(Backtest.Day::shortMargin);
        drawMarginLine(day -> -day.longMargin());
        for (int i = 0; i < days.size(); i++) {
            Backtest.Day day = days.get(i);
            if (day.breaches(Backtest.Position.LONG) || day.breaches(Backtest.Position.SHORT)) {
                double move = scaled(day, day.move());
                svg.append("<circle r='3.5' cx='%s' cy='%s'><title>%s: %s</title></circle>"
                        .formatted(x(i), y(move), day.date(), label(move)));
            }
        }
        return svg.append("</svg>").toString();
    }

    private void drawAxes() {
        for (int i = -ticks; i <= ticks; i++) {
            svg.append("<path class='grid' d='M%s %sh%s'/>".formatted(LEFT, y(i * tick), WIDTH));
            svg.append("<text x='%s' y='%s' dy='4' text-anchor='end'>%s</text>"
                    .formatted(LEFT - 8, y(i * tick), label(i * tick)));
        }
        for (int i = 0; i <= DATE_LABELS; i++) {
            int day = (days.size() - 1) * i / DATE_LABELS;
            svg.append("<text x='%s' y='470' text-anchor='%s'>%s</text>"
                    .formatted(
                            x(day),
                            i == DATE_LABELS ? "end" : "middle",
                            days.get(day).date()));
        }
    }

    private void drawMarginLine(ToDoubleFunction<Backtest.Day> margin) {
        svg.append("<polyline points='");
        for (int i = 0; i < days.size(); i++) {
            svg.append(x(i))
                    .append(',')
                    .append(y(scaled(days.get(i), margin.applyAsDouble(days.get(i)))))
                    .append(' ');
        }
        svg.append("'/>\n");
    }

    private double scaled(Backtest.Day day, double amount) {
        return inPriceUnits ? amount : amount / Math.abs(day.previousPrice());
    }

    private String label(double value) {
        return inPriceUnits ? TextFormat.number(value) : TextFormat.percent(value);
    }

    private String x(int day) {
        return TextFormat.fixed(LEFT + WIDTH * (day + 0.5) / days.size(), 2);
    }

    private String y(double value) {
        return TextFormat.fixed(MIDDLE - HALF_HEIGHT * Math.max(-1, Math.min(1, value / (tick * ticks))), 1);
    }
}
