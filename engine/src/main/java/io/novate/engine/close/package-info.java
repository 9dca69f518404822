/** Opening and closing a business day (TCH 404.01, 405). */
@NullMarked
package io.novate.engine.close;

import org.jspecify.annotations.NullMarked;
