package io.novate.cluster;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.sbe.MessageHeaderDecoder;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Finds the newest schema version that all of a cluster's nodes understand, by asking them. During a rolling upgrade,
 * that version is older than the leader's own. {@link #run} is called on a background thread, and any thread may call
 * {@link #get}.
 */
final class CommonSchemaVersion implements Runnable {
    private final Nodes nodes;
    private final Supplier<RulesVersion> rules;
    private final BooleanSupplier leading;
    private volatile int reported;

    CommonSchemaVersion(Nodes nodes, Supplier<RulesVersion> rules, BooleanSupplier leading) {
        this.nodes = nodes;
        this.rules = rules;
        this.leading = leading;
    }

    /**
     * Returns the common version. It is at least the schema version of the rules in force, because a node that cannot
     * follow those rules has already stopped.
     */
    int get() {
        return Math.max(rules.get().schemaVersion(), reported);
    }

    /**
     * Asks every node for its version. A node that does not answer may restart with any release, so it counts as the
     * oldest.
     */
    @Override
    public void run() {
        boolean needed = leading.getAsBoolean() && rules.get().schemaVersion() < MessageHeaderDecoder.SCHEMA_VERSION;
        reported = needed
                ? IntStream.range(0, Nodes.COUNT)
                        .map(node -> ControlPort.status(nodes, node)
                                .map(NodeStatus::schema)
                                .orElse(0))
                        .min()
                        .orElseThrow()
                : 0;
    }
}
