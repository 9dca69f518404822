package io.novate.engine.positions;

/**
 * The kind of a row in {@link Positions}. A {@link #DAY} row is the position itself. Rows of the other layers are
 * adjustments to it, which may be negative and count only in margin and position limits.
 */
public enum Layer {
    DAY,

    /** The trades of a night session whose clearing day has not opened yet. */
    NIGHT,

    /** The short calls that pledged shares cover, as a negative short quantity that removes them from the margin. */
    COVER;

    /** Packs this layer and a series number into one index key. Only the day layer's keys are zero or more. */
    int key(int series) {
        return this == DAY ? series : ~(2 * series + (this == COVER ? 1 : 0));
    }

    static Layer ofKey(int key) {
        if (key >= 0) {
            return DAY;
        }
        return ~key % 2 == 0 ? NIGHT : COVER;
    }

    static int series(int key) {
        return key < 0 ? ~key / 2 : key;
    }
}
