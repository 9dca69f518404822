package io.novate.engine.base;

import java.util.Arrays;

/** Finds a row by a pair of numbers. It cannot be iterated, so no result can come to depend on its order. */
public final class PairIndex {
    /** An open-addressing table, at most half full. Each slot is two longs: a key and its row. */
    private long[] slots = new long[2 * 64];

    private int shift = Long.SIZE - 7;
    private int size;

    /** Returns the pair's row, or {@link Arena#NONE}. */
    public int find(int major, int minor) {
        return (int) slots[slot(key(major, minor)) + 1];
    }

    /** Adds a key that is not there yet, and returns its row. */
    public int put(int major, int minor, int row) {
        if (++size > slots.length / 4) {
            grow();
        }
        put(key(major, minor), row);
        return row;
    }

    /** Returns the pair's row. If it has none, a row is first added to the arena. */
    public int findOrAdd(int major, int minor, Arena arena, int width) {
        int row = find(major, minor);
        return row == Arena.NONE ? put(major, minor, arena.add(width)) : row;
    }

    public void clear() {
        Arrays.fill(slots, 0);
        size = 0;
    }

    private static long key(int major, int minor) {
        return (long) major << 32 | Integer.toUnsignedLong(minor);
    }

    /** Hashes a packed pair, so that the top bits of the result can choose a slot. */
    public static long mix(long key) {
        long mixed = key * 0x9E37_79B9_7F4A_7C15L;
        return (mixed ^ (mixed >>> 32)) * 0x9E37_79B9_7F4A_7C15L;
    }

    private int slot(long key) {
        int slot = (int) (mix(key) >>> shift) & ~1;
        while (slots[slot] != key && slots[slot + 1] != Arena.NONE) {
            slot = (slot + 2) & (slots.length - 1);
        }
        return slot;
    }

    private void put(long key, long row) {
        int slot = slot(key);
        slots[slot] = key;
        slots[slot + 1] = row;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[old.length * 2];
        shift--;
        for (int slot = 0; slot < old.length; slot += 2) {
            if (old[slot + 1] != Arena.NONE) {
                put(old[slot], old[slot + 1]);
            }
        }
    }
}
