/** Decides when contracts may move between accounts, and carries along what hangs on them. */
@NullMarked
package io.novate.engine.handlers.moves;

import org.jspecify.annotations.NullMarked;
