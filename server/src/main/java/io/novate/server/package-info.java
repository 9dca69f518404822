/** The pipeline that journals and applies commands, and the gateways through which commands enter it. */
@NullMarked
package io.novate.server;

import org.jspecify.annotations.NullMarked;
