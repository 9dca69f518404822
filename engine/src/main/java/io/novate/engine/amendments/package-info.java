/** What is done with a trade after it is novated: amendment, splitting, averaging, give-up and cancellation. */
@NullMarked
package io.novate.engine.amendments;

import org.jspecify.annotations.NullMarked;
