/** Turns a plan and its price histories into commands. */
@NullMarked
package io.novate.risk.calibrate;

import org.jspecify.annotations.NullMarked;
