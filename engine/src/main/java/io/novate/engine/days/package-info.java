/** Business days, holidays, and the retention window of recent closed days. */
@NullMarked
package io.novate.engine.days;

import org.jspecify.annotations.NullMarked;
