package io.novate.engine.positions;

/**
 * What a row of {@link Positions} holds. All but the day's are changes to it, may be negative, and only margin sees
 * them.
 */
public enum Layer {
    DAY,

    /** What a night session has traded ahead of its day. */
    NIGHT,

    /** The short calls that pledged shares take out of the margin. */
    COVER;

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
