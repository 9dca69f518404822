/** Runs the stress test, and takes the commands that size and fill the reserve fund (SEOCH 11). */
@NullMarked
package io.novate.engine.handlers.reservefund;

import org.jspecify.annotations.NullMarked;
