package io.novate.engine.positions;

import io.novate.engine.base.Arena;
import io.novate.engine.base.PairIndex;
import java.util.Arrays;

/**
 * Finds a position's row by its account and series. A slot holds only the row, whose first cell is the key: a trade
 * reads that row anyway, and an index a quarter of the size stays in the cache.
 */
final class PositionIndex {
    private final Arena rows;

    /** Open addressing, at most a quarter full, since each collision reads another row. */
    private int[] slots = new int[64];

    private int size;

    PositionIndex(Arena rows) {
        this.rows = rows;
    }

    static long key(int account, int series) {
        return (long) account << 32 | Integer.toUnsignedLong(series);
    }

    /** The row, or {@link Arena#NONE}. */
    int find(int account, int series) {
        return slots[slot(key(account, series))];
    }

    /** The row at which a search would start, which is usually the one it finds. */
    int guess(int account, int series) {
        return slots[home(key(account, series))];
    }

    /** Adds a row that holds its key. */
    void add(int row) {
        if (++size > slots.length / 4) {
            int[] old = slots;
            slots = new int[2 * old.length];
            for (int filed : old) {
                if (filed != Arena.NONE) {
                    file(filed);
                }
            }
        }
        file(row);
    }

    void clear() {
        Arrays.fill(slots, Arena.NONE);
        size = 0;
    }

    private void file(int row) {
        slots[slot(rows.cells()[row])] = row;
    }

    private int home(long key) {
        return (int) (PairIndex.mix(key) >>> Long.numberOfLeadingZeros(slots.length - 1L));
    }

    private int slot(long key) {
        long[] cells = rows.cells();
        int slot = home(key);
        while (slots[slot] != Arena.NONE && cells[slots[slot]] != key) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}
