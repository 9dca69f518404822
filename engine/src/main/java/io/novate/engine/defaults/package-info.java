/** A member's default: porting, auctions and the waterfall. */
@NullMarked
package io.novate.engine.defaults;

import org.jspecify.annotations.NullMarked;
