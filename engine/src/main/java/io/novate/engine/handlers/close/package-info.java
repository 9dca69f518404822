/** Opens and closes a business day (TCH 404.01, 405). */
@NullMarked
package io.novate.engine.handlers.close;

import org.jspecify.annotations.NullMarked;
