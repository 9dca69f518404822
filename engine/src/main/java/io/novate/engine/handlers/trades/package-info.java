/** Novates trades (TCH 401). This is the hot path: an ordinary trade allocates nothing. */
@NullMarked
package io.novate.engine.handlers.trades;

import org.jspecify.annotations.NullMarked;
