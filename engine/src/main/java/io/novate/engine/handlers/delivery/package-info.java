/** Commands for goods in vaults, for their delivery (TCH 410), and for the settlement of stock options. */
@NullMarked
package io.novate.engine.handlers.delivery;

import org.jspecify.annotations.NullMarked;
