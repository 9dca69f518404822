/** Commands that list products and series, set their charges and adjust them for corporate actions. */
@NullMarked
package io.novate.engine.handlers.products;

import org.jspecify.annotations.NullMarked;
