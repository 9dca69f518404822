package io.novate.engine.positions;

import io.novate.engine.base.Arena;
import io.novate.engine.base.PairIndex;
import java.util.Arrays;

/**
 * Finds a position's row by its account and series. A slot holds only the row's offset, and the key is in the row's
 * first cell. A trade reads that row anyway, and the index is then a quarter of the size and stays in the CPU cache.
 */
final class PositionIndex {
    private final Arena rows;

    /** An open-addressing table. It is at most a quarter full, because each collision reads another row. */
    private int[] slots = new int[64];

    private int size;

    PositionIndex(Arena rows) {
        this.rows = rows;
    }

    static long key(int account, int series) {
        return (long) account << 32 | Integer.toUnsignedLong(series);
    }

    /** Returns the position's row, or {@link Arena#NONE}. */
    int find(int account, int series) {
        return slots[slot(key(account, series))];
    }

    /** The row at which a search would start, which is usually the one it finds. */
    int guess(int account, int series) {
        return slots[firstSlot(key(account, series))];
    }

    /** Indexes a row. Its first cell must already hold its key. */
    void add(int row) {
        if (++size > slots.length / 4) {
            int[] old = slots;
            slots = new int[2 * old.length];
            for (int indexed : old) {
                if (indexed != Arena.NONE) {
                    insert(indexed);
                }
            }
        }
        insert(row);
    }

    void clear() {
        Arrays.fill(slots, Arena.NONE);
        size = 0;
    }

    private void insert(int row) {
        slots[slot(rows.cells()[row])] = row;
    }

    private int firstSlot(long key) {
        return (int) (PairIndex.mix(key) >>> Long.numberOfLeadingZeros(slots.length - 1L));
    }

    private int slot(long key) {
        long[] cells = rows.cells();
        int slot = firstSlot(key);
        while (slots[slot] != Arena.NONE && cells[slots[slot]] != key) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}
