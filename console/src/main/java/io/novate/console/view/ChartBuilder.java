package io.novate.console.view;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** Builds a chart of vertical columns against a scale, or of horizontal bars beside their names. */
public final class ChartBuilder {
    private static final int HEIGHT = 200;
    private static final int LEFT = 56;
    private static final int TOP = 10;
    private static final int BOTTOM = HEIGHT - 34;
    private static final int NAME_WIDTH = 170;
    private static final int ROW_HEIGHT = 22;
    private static final int MAX_NAME = 26;

    private final List<Chart.Shape> shapes = new ArrayList<>();
    private final List<Chart.Key> keys = new ArrayList<>();
    private final int slots;
    private final double low;
    private final double high;
    private final boolean vertical;

    private ChartBuilder(int slots, double low, double high, boolean vertical) {
        this.slots = Math.max(1, slots);
        this.low = low;
        this.high = high > low ? high : low + 1;
        this.vertical = vertical;
    }

    /** Starts a chart of vertical columns. Its scale has round steps, and includes zero and all the values. */
    public static ChartBuilder columns(int slots, DoubleStream values) {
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
        ChartBuilder builder = new ChartBuilder(slots, first * step, last * step, true);
        for (long tick = first; tick <= last; tick++) {
            double y = builder.y(tick * step);
            builder.add(Chart.Kind.LINE, LEFT, y, Chart.WIDTH, y, tick == 0 ? "axis" : "grid", "");
            builder.label(LEFT - 6, y + 4, "end", NumberText.abbreviated(tick * step));
        }
        return builder;
    }

    /** Starts a chart of horizontal bars, none of which ends beyond {@code max}. */
    public static ChartBuilder horizontalBars(int slots, double max) {
        return new ChartBuilder(slots, 0, max, false);
    }

    public void column(int slot, double value, String style, String tooltip) {
        double gap = (x(1) - x(0)) / 7;
        add(
                Chart.Kind.BAR,
                x(slot) + gap,
                y(Math.max(0, value)),
                x(slot + 1) - gap,
                y(Math.min(0, value)),
                style,
                tooltip);
    }

    /** Draws a horizontal line across one column's slot. */
    public void level(int slot, double value, String style) {
        add(Chart.Kind.LINE, x(slot), y(value), x(slot + 1), y(value), style, "");
    }

    /** Writes a caption below the columns. A slot such as 0.5 centres it between two columns. */
    public void caption(double slot, int line, String text) {
        label(x(slot + 0.5), BOTTOM + 15 + 13 * line, "middle", text);
    }

    public void bar(int slot, String name, double from, double length, String style) {
        double scale = (Chart.WIDTH - NAME_WIDTH - LEFT) / high;
        double y = (double) slot * ROW_HEIGHT + 4;
        double end = NAME_WIDTH + (from + length) * scale;
        label(NAME_WIDTH - 8, y + 12, "end", name.length() > MAX_NAME ? name.substring(0, MAX_NAME - 1) + "…" : name);
        add(
                Chart.Kind.BAR,
                NAME_WIDTH + from * scale,
                y,
                Math.max(end, NAME_WIDTH + from * scale + 1),
                y + ROW_HEIGHT - 6,
                style,
                name);
        label(end + 6, y + 12, "start", NumberText.abbreviated(length));
    }

    public ChartBuilder key(String style, String text) {
        keys.add(new Chart.Key(style, text));
        return this;
    }

    public Chart build(String title, Table data) {
        return new Chart(title, vertical ? HEIGHT : slots * ROW_HEIGHT + 4, shapes, keys, data);
    }

    private double x(double slot) {
        return LEFT + slot * (Chart.WIDTH - LEFT) / slots;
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
