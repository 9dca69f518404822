/** Members' money: the ledger, deposits, withdrawals and calls (TCH 405, 503). */
@NullMarked
package io.novate.engine.collateral;

import org.jspecify.annotations.NullMarked;
