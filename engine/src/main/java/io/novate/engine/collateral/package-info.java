/** Members' money: the ledger, collateral balances, lodged assets and interest (TCH 405, 503). */
@NullMarked
package io.novate.engine.collateral;

import org.jspecify.annotations.NullMarked;
