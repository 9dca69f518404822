/** Exercise and assignment (TCH 405.04, 406). */
@NullMarked
package io.novate.engine.options;

import org.jspecify.annotations.NullMarked;
