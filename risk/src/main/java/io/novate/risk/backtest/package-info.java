/** Margin against the moves that followed it. */
@NullMarked
package io.novate.risk.backtest;

import org.jspecify.annotations.NullMarked;
