/** Replays the history of a series, to find what a trade has brought and at what prices contracts are held. */
@NullMarked
package io.novate.engine.handlers.history;

import org.jspecify.annotations.NullMarked;
