/** Novation, and the record of trades that makes a repeat harmless (TCH 401). */
@NullMarked
package io.novate.engine.trades;

import org.jspecify.annotations.NullMarked;
