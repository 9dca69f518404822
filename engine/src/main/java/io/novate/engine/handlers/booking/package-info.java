/** Plans changes to positions and collects the cash of a day. The other handlers book through these classes. */
@NullMarked
package io.novate.engine.handlers.booking;

import org.jspecify.annotations.NullMarked;
