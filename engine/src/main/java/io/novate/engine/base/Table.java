package io.novate.engine.base;

import java.util.Arrays;

/**
 * Rows of longs in one flat array, each found by a pair of numbers. A row starts as zeros and keeps its number until
 * the table is cleared. Only growth allocates.
 */
public final class Table {
    public static final int NONE = -1;

    private static final int INITIAL_ROWS = 64;

    /** The columns, and before them the key. */
    private final int width;

    private long[] cells;

    /** Open addressing, at most half full. A slot holds a row's number plus one. */
    private int[] slots = new int[2 * INITIAL_ROWS];

    private int rows;

    public Table(int columns) {
        width = columns + 1;
        cells = new long[INITIAL_ROWS * width];
    }

    public int rows() {
        return rows;
    }

    /** The row with this key, or {@link #NONE}. */
    public int find(int major, int minor) {
        return slots[slot(key(major, minor))] - 1;
    }

    /** Adds a row whose key is not in the table. */
    public int add(int major, int minor) {
        if (rows * width == cells.length) {
            grow();
        }
        long key = key(major, minor);
        slots[slot(key)] = rows + 1;
        cells[rows * width] = key;
        return rows++;
    }

    public int findOrAdd(int major, int minor) {
        int row = find(major, minor);
        return row == NONE ? add(major, minor) : row;
    }

    public int major(int row) {
        return (int) (cells[row * width] >>> 32);
    }

    public int minor(int row) {
        return (int) cells[row * width];
    }

    public long get(int row, int column) {
        return cells[row * width + 1 + column];
    }

    public void set(int row, int column, long value) {
        cells[row * width + 1 + column] = value;
    }

    /** Adds to a cell and returns its new value. */
    public long increase(int row, int column, long amount) {
        int at = row * width + 1 + column;
        cells[at] = Math.addExact(cells[at], amount);
        return cells[at];
    }

    /** Sets a cell and returns by how much it rose. */
    public long replace(int row, int column, long value) {
        int at = row * width + 1 + column;
        long rise = Math.subtractExact(value, cells[at]);
        cells[at] = value;
        return rise;
    }

    /**
     * Adds a multiple of a vector to a row's first columns, and returns the largest of them, or zero if that is more.
     * The caller has bounded the results, so the loop does not check for overflow.
     */
    public long addMultiple(int row, long factor, long[] vector) {
        int at = row * width + 1;
        long largest = 0;
        for (int i = 0; i < vector.length; i++) {
            long sum = cells[at + i] + factor * vector[i];
            cells[at + i] = sum;
            largest = Branchless.max(largest, sum);
        }
        return largest;
    }

    public void clear() {
        Arrays.fill(cells, 0, rows * width, 0);
        Arrays.fill(slots, 0);
        rows = 0;
    }

    private static long key(int major, int minor) {
        return (long) major << 32 | Integer.toUnsignedLong(minor);
    }

    private int slot(long key) {
        int mask = slots.length - 1;
        int slot = (int) Draws.mix(key) & mask;
        while (slots[slot] != 0 && cells[(slots[slot] - 1) * width] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        cells = Arrays.copyOf(cells, Math.multiplyExact(cells.length, 2));
        slots = new int[slots.length * 2];
        for (int row = 0; row < rows; row++) {
            slots[slot(cells[row * width])] = row + 1;
        }
    }
}
