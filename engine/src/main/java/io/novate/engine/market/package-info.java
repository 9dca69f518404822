/** The clearing house's whole state, as handlers see it. */
@NullMarked
package io.novate.engine.market;

import org.jspecify.annotations.NullMarked;
