/** Commands that run until they are stopped: the server, the cluster and the console. */
@NullMarked
package io.novate.cli.serve;

import org.jspecify.annotations.NullMarked;
