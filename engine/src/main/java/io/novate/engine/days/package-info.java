/** Business days, and what is remembered for a window of them. */
@NullMarked
package io.novate.engine.days;

import org.jspecify.annotations.NullMarked;
