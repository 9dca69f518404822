/** The {@code risk} commands: calibration, backtesting and SPAN files. */
@NullMarked
package io.novate.cli.risk;

import org.jspecify.annotations.NullMarked;
