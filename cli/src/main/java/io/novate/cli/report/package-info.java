/** The {@code report} and {@code pack} commands, and the formats that they write. */
@NullMarked
package io.novate.cli.report;

import org.jspecify.annotations.NullMarked;
