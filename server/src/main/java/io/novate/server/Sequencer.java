package io.novate.server;

import io.novate.codecs.RulesVersion;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Orders the slots that a gateway publishes, makes their commands durable, applies them, and returns the slots with
 * their results. {@link Pipeline} does this for a single node, and a cluster does it through its replicated log.
 *
 * <p>Only the gateway's thread may call these methods. After a failure, {@link #poll} throws that failure.
 */
public interface Sequencer extends AutoCloseable {
    /** The time to pass to {@link #publishCommands} when the sequencer should use its own clock. */
    long NOW = -1;

    /** Creates a sequencer. */
    interface Opener {
        /** Opens a sequencer, whose threads run {@code wakeGateway} when there is something to poll for. */
        Sequencer open(Runnable wakeGateway);
    }

    /** Returns the next slot to fill, or null if none is free. It returns the same slot until that is published. */
    @Nullable
    Slot freeSlot();

    void publishCommands(Slot slot, long timeNs, long seed);

    /** Queues a request that is not journalled, such as a logon. It is handled after all the earlier commands. */
    void publish(Slot slot, Slot.Kind kind);

    /**
     * Passes each finished slot to {@code done}, in order. In a cluster this includes slots that other nodes' gateways
     * published. Returns whether there were any.
     */
    boolean poll(Consumer<Slot> done);

    /** Returns how many of this gateway's slots have not been returned yet. */
    int depth();

    /**
     * Returns the earliest time at which a {@code clock} command would have work to do, or {@code Long.MAX_VALUE} if
     * there is no deadline.
     */
    long nextDeadlineNs();

    /**
     * Returns the {@code rulebook} command that keeps the market within this process's memory, or null if none is
     * needed.
     */
    @Nullable
    String limitsDue();

    /** Returns the rules version in force after the last returned slot. */
    RulesVersion rulesVersion();

    /** Returns whether the journal has no command, and none has been published. */
    boolean isEmpty();

    /** Returns the newest schema version that a command may have. In a cluster, every node must understand it. */
    int schemaVersion();

    /**
     * Returns false on a cluster node that is not the leader. If a node loses and regains leadership, this is false
     * after at least one poll in between.
     */
    boolean takesCommands();

    @Override
    void close();
}
