/** The web console's server: routes, logins, the replica, health and metrics. */
@NullMarked
package io.novate.console;

import org.jspecify.annotations.NullMarked;
