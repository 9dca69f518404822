/** Commands that amend, give up, transfer and cancel what has been cleared (TCH 407 to 409). */
@NullMarked
package io.novate.engine.handlers.amendments;

import org.jspecify.annotations.NullMarked;
