package io.novate.engine.margin;

import io.novate.engine.products.Series;

/**
 * A portfolio's contracts in one series, over all its accounts and sessions.
 *
 * @param position any one of the position rows that make up the holding
 */
public record Holding(Series series, int position, long longQty, long shortQty) {
    public long net() {
        return longQty - shortQty;
    }
}
