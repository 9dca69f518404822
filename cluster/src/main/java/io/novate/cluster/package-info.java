/** Runs the pipeline on three nodes, which Aeron Cluster's replicated log keeps in step. */
@NullMarked
package io.novate.cluster;

import org.jspecify.annotations.NullMarked;
