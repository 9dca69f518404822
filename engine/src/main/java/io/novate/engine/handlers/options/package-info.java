/** Takes exercise notices, and exercises and assigns options at the close (TCH 406). */
@NullMarked
package io.novate.engine.handlers.options;

import org.jspecify.annotations.NullMarked;
