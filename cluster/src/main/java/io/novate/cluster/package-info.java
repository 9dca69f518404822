/** The same pipeline behind Aeron Cluster's replicated log. */
@NullMarked
package io.novate.cluster;

import org.jspecify.annotations.NullMarked;
