/** Stock options that are settled by delivery (TCH 405.04(1), SEOCH 1.5.2 and 1.6): obligations, and covered calls. */
@NullMarked
package io.novate.engine.stock;

import org.jspecify.annotations.NullMarked;
