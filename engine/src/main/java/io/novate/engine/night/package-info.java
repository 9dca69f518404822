/** Trades that are made before their clearing day opens (TCH 404.01). */
@NullMarked
package io.novate.engine.night;

import org.jspecify.annotations.NullMarked;
