/** Daily prices, and what can be wrong with them. */
@NullMarked
package io.novate.risk.history;

import org.jspecify.annotations.NullMarked;
