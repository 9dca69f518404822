package io.novate.engine.base;

import java.util.Arrays;

/**
 * Stores rows of longs, of any width, in one flat array. A row is identified by its offset and starts as zeros. Offset
 * 0 is never given out: it means "no row" and reads as an empty row. Only growth allocates.
 */
public final class Arena {
    public static final int NONE = 0;

    private final int reserved;
    private long[] cells = new long[1024];
    private int end;

    /** Creates an arena whose empty row, at offset 0, has the given width. */
    public Arena(int emptyWidth) {
        reserved = emptyWidth;
        end = emptyWidth;
    }

    /** Returns the backing array. Adding a row may replace it, so call this again after {@link #add}. */
    public long[] cells() {
        return cells;
    }

    /** Adds a row of zeros and returns its offset. */
    public int add(int width) {
        int row = end;
        end = Math.addExact(end, width);
        if (end > cells.length) {
            cells = Arrays.copyOf(cells, Math.multiplyExact(end, 2));
        }
        return row;
    }

    /** Where the next row will start. */
    public int end() {
        return end;
    }

    public void clear() {
        Arrays.fill(cells, 0, end, 0);
        end = reserved;
    }
}
