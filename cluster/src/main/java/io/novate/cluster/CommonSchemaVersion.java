package io.novate.cluster;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.sbe.MessageHeaderDecoder;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Finds the newest schema version that all of a cluster's nodes understand, by asking them. During a rolling upgrade that
 * is older than the leader's own. It runs on a thread of its own.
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

    /** A node that could not follow the rules in force has stopped already, so their schema version is always safe. */
    int get() {
        return Math.max(rules.get().schemaVersion(), reported);
    }

    /** A node that does not answer may come back with any program, so it counts as the oldest. */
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
