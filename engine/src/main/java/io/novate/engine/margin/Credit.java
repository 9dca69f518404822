package io.novate.engine.margin;

import io.novate.engine.base.Exact;
import io.novate.engine.products.Product;

/**
 * An inter-commodity spread (TCH 502.01(4)): so much delta of one class against so much of another. Only the
 * proportion of the ratios matters, so they are in their lowest terms.
 *
 * @param rate the share of each leg's price risk that is given back
 * @param sameSide whether the legs hedge each other when both are long or both short
 */
public record Credit(long priority, Product a, Product b, long ratioA, long ratioB, long rate, boolean sameSide) {
    /** Whether two net deltas lie the right way round to form this spread. */
    boolean joins(long deltaA, long deltaB) {
        return deltaA != 0 && deltaB != 0 && ((deltaA ^ deltaB) >= 0) == sameSide;
    }

    /** How much of a's delta the spreads take, given how much each side has. The scarcer side is used up. */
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
