package io.novate.engine.base;

import java.util.Arrays;

/**
 * Rows of longs, of any width, in one flat array. A row is known by its offset, and starts as zeros. Offset 0 is never
 * given out, so it stands for no row, and reads as an empty one. Only growth allocates.
 */
public final class Arena {
    public static final int NONE = 0;

    private final int reserved;
    private long[] cells = new long[1024];
    private int end;

    /** The width is that of the empty row at offset 0. */
    public Arena(int emptyWidth) {
        reserved = emptyWidth;
        end = emptyWidth;
    }

    /** The array, until the next row is added. */
    public long[] cells() {
        return cells;
    }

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
