package io.novate.engine.margin;

import io.novate.engine.base.Exact;
import io.novate.engine.products.Product;

/**
 * An inter-commodity spread (TCH 502.01(4)): {@code ratioA} delta of class {@code a} against {@code ratioB} delta of
 * class {@code b}. Only the proportion matters, so the ratios are in their lowest terms.
 *
 * @param rate the share of each leg's price risk that is given back
 * @param sameSide whether the legs hedge each other when both are long or both short
 */
public record Credit(long priority, Product a, Product b, long ratioA, long ratioB, long rate, boolean sameSide) {
    /** Whether two net deltas have the signs that this spread needs. */
    boolean joins(long deltaA, long deltaB) {
        return deltaA != 0 && deltaB != 0 && ((deltaA ^ deltaB) >= 0) == sameSide;
    }

    /** Returns how much of class a's free delta the spreads use. The leg that allows fewer spreads is used up. */
    long usedOfA(long freeA, long freeB) {
        return used(freeA, ratioA, freeB, ratioB);
    }

    long usedOfB(long freeA, long freeB) {
        return used(freeB, ratioB, freeA, ratioA);
    }

    private static long used(long free, long ratio, long otherFree, long otherRatio) {
        return Exact.isLess(otherFree, ratio, free, otherRatio) ? Exact.share(otherFree, ratio, otherRatio) : free;
    }
}
