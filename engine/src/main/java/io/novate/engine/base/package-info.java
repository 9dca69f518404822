/** Building blocks for the whole engine: exact arithmetic, flat tables and the current command. */
@NullMarked
package io.novate.engine.base;

import org.jspecify.annotations.NullMarked;
