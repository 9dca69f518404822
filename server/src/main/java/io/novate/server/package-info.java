/** The ring pipeline, and the doors by which commands enter it. */
@NullMarked
package io.novate.server;

import org.jspecify.annotations.NullMarked;
