/** Commands that give prices, exchange rates and risk parameters, and that set additional margin. */
@NullMarked
package io.novate.engine.handlers.margin;

import org.jspecify.annotations.NullMarked;
