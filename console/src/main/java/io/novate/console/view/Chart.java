package io.novate.console.view;

import java.util.List;

/** A chart, with the table of its data. It consists of plain shapes, which the style sheet colours. */
public record Chart(String title, int height, List<Shape> shapes, List<Key> keys, Table data) implements Panel {
    static final int WIDTH = 640;

    /** A bar or a line from (x1, y1) to (x2, y2), or a label at (x1, y1). */
    public record Shape(Kind kind, long x1, long y1, long x2, long y2, String style, String text) {}

    /** The kind of a shape. */
    public enum Kind {
        BAR,
        LINE,
        LABEL
    }

    /** One entry of the legend. */
    public record Key(String style, String text) {}
}
