/** Commands that handle a member's default: its declaration, porting, auctions and the waterfall. */
@NullMarked
package io.novate.engine.handlers.defaults;

import org.jspecify.annotations.NullMarked;
