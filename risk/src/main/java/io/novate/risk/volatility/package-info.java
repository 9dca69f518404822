/** Forecasts of the next day's move, and correlations (TCH 502.01). */
@NullMarked
package io.novate.risk.volatility;

import org.jspecify.annotations.NullMarked;
