/** What every business topic builds on: exact arithmetic, flat tables, and the command in hand. */
@NullMarked
package io.novate.engine.base;

import org.jspecify.annotations.NullMarked;
