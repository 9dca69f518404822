/** The log of novated trades, which is also used to detect duplicates (TCH 401). */
@NullMarked
package io.novate.engine.trades;

import org.jspecify.annotations.NullMarked;
