package io.novate.console.view;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** Builds a chart: upright columns against a scale, or bars lying beside their names. */
public final class Drawing {
    private static final int HEIGHT = 200;
    private static final int LEFT = 56;
    private static final int TOP = 10;
    private static final int BOTTOM = HEIGHT - 34;
    private static final int NAMES = 170;
    private static final int ROW = 22;
    private static final int MAX_NAME = 26;

    private final List<Chart.Shape> shapes = new ArrayList<>();
    private final List<Chart.Key> keys = new ArrayList<>();
    private final int places;
    private final double low;
    private final double high;
    private final boolean upright;

    private Drawing(int places, double low, double high, boolean upright) {
        this.places = Math.max(1, places);
        this.low = low;
        this.high = high > low ? high : low + 1;
        this.upright = upright;
    }

    /** For so many columns, with a scale in round steps that takes in zero and some values. */
    public static Drawing upright(int places, DoubleStream values) {
        DoubleSummaryStatistics range =
                DoubleStream.concat(values, DoubleStream.of(0, 1)).summaryStatistics();
        double rough = (range.getMax() - range.getMin()) / 4;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = power
                * DoubleStream.of(1, 2, 5)
                        .filter(round -> round * power >= rough)
                        .findFirst()
                        .orElse(10);
        long first = (long) Math.floor(range.getMin() / step);
        long last = (long) Math.ceil(range.getMax() / step);
        Drawing drawing = new Drawing(places, first * step, last * step, true);
        for (long tick = first; tick <= last; tick++) {
            double y = drawing.y(tick * step);
            drawing.add(Chart.Kind.LINE, LEFT, y, Chart.WIDTH, y, tick == 0 ? "axis" : "grid", "");
            drawing.label(LEFT - 6, y + 4, "end", Digits.brief(tick * step));
        }
        return drawing;
    }

    /** For so many bars, none of which ends beyond a value. */
    public static Drawing lying(int places, double most) {
        return new Drawing(places, 0, most, false);
    }

    public void column(int place, double value, String style, String tip) {
        double gap = (x(1) - x(0)) / 7;
        add(
                Chart.Kind.BAR,
                x(place) + gap,
                y(Math.max(0, value)),
                x(place + 1) - gap,
                y(Math.min(0, value)),
                style,
                tip);
    }

    /** A line across one column's place. */
    public void level(int place, double value, String style) {
        add(Chart.Kind.LINE, x(place), y(value), x(place + 1), y(value), style, "");
    }

    /** Words below the columns, centred on a place that need not be whole. */
    public void caption(double place, int line, String text) {
        label(x(place + 0.5), BOTTOM + 15 + 13 * line, "middle", text);
    }

    public void bar(int place, String name, double from, double length, String style) {
        double scale = (Chart.WIDTH - NAMES - LEFT) / high;
        double y = (double) place * ROW + 4;
        double end = NAMES + (from + length) * scale;
        label(NAMES - 8, y + 12, "end", name.length() > MAX_NAME ? name.substring(0, MAX_NAME - 1) + "…" : name);
        add(Chart.Kind.BAR, NAMES + from * scale, y, Math.max(end, NAMES + from * scale + 1), y + ROW - 6, style, name);
        label(end + 6, y + 12, "start", Digits.brief(length));
    }

    public Drawing key(String style, String text) {
        keys.add(new Chart.Key(style, text));
        return this;
    }

    public Chart chart(String title, Table data) {
        return new Chart(title, upright ? HEIGHT : places * ROW + 4, shapes, keys, data);
    }

    private double x(double place) {
        return LEFT + place * (Chart.WIDTH - LEFT) / places;
    }

    private double y(double value) {
        return BOTTOM - (value - low) / (high - low) * (BOTTOM - TOP);
    }

    private void label(double x, double y, String anchor, String text) {
        add(Chart.Kind.LABEL, x, y, x, y, anchor, text);
    }

    private void add(Chart.Kind kind, double x1, double y1, double x2, double y2, String style, String text) {
        shapes.add(new Chart.Shape(kind, Math.round(x1), Math.round(y1), Math.round(x2), Math.round(y2), style, text));
    }
}
