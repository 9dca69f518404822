/** Records what has been done to positions, so that a series can be replayed without a cancelled trade. */
@NullMarked
package io.novate.engine.history;

import org.jspecify.annotations.NullMarked;
