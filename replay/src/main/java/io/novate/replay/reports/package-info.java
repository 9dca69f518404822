/** The clearing reports (TCH 404.01). */
@NullMarked
package io.novate.replay.reports;

import org.jspecify.annotations.NullMarked;
