/** Commands that move and value collateral, and that make margin calls (TCH 503). */
@NullMarked
package io.novate.engine.handlers.collateral;

import org.jspecify.annotations.NullMarked;
