package io.novate.console.view;

import java.util.List;

/** A drawing, with the table that it is drawn from. It is made of plain shapes, which the style sheet colours. */
public record Chart(String title, int height, List<Shape> shapes, List<Key> keys, Table data) implements Panel {
    static final int WIDTH = 640;

    /** A rectangle or a line from one corner to the other, or a label at the first. */
    public record Shape(Kind kind, long x1, long y1, long x2, long y2, String style, String text) {}

    /** What a shape is. */
    public enum Kind {
        BAR,
        LINE,
        LABEL
    }

    /** One entry of the legend. */
    public record Key(String style, String text) {}
}
