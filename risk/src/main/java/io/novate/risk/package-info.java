/** Offline statistics, option pricing and SPAN files. Its results reach the engine only as commands. */
@NullMarked
package io.novate.risk;

import org.jspecify.annotations.NullMarked;
