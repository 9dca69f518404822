/** Backtests, which compare margin with the price moves that followed it. */
@NullMarked
package io.novate.risk.backtest;

import org.jspecify.annotations.NullMarked;
