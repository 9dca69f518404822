package io.novate.engine.margin;

import io.novate.engine.products.Product;

/**
 * An inter-commodity spread (TCH 502.01(4)): so much delta of one class against so much of another.
 *
 * @param rate the share of each leg's price risk that is given back
 * @param sameSide whether the legs hedge each other when both are long or both short
 */
record Credit(long priority, Product a, Product b, long ratioA, long ratioB, long rate, boolean sameSide) {}
