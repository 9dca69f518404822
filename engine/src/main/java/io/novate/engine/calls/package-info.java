/** Shortfalls and margin calls, with their deadlines (TCH 503.01, 405.05, 405.06). */
@NullMarked
package io.novate.engine.calls;

import org.jspecify.annotations.NullMarked;
