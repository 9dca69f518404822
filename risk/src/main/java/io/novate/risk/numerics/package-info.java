/** Distributions, root finding and the printing of numbers. */
@NullMarked
package io.novate.risk.numerics;

import org.jspecify.annotations.NullMarked;
