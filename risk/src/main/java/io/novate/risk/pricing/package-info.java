/** Option prices and their scenarios. */
@NullMarked
package io.novate.risk.pricing;

import org.jspecify.annotations.NullMarked;
