package io.novate.server;

import io.novate.codecs.RulesVersion;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Puts a door's slots in order, has them made durable and applied, and hands them back: by the ring alone, or through a
 * cluster. One door thread calls every method. Once it has failed, {@link #poll} throws its failure.
 */
public interface Sequencer extends AutoCloseable {
    /** In place of a time, for the sequencer's own. */
    long NOW = -1;

    /** Makes a sequencer. */
    interface Opener {
        /** Other threads will wake the door when there is something to poll for. */
        Sequencer open(Runnable wakeDoor);
    }

    /** The next slot to fill, or null if there is none for now. It is the same one until it is published. */
    @Nullable
    Slot freeSlot();

    void publishCommands(Slot slot, long timeNs, long seed);

    /** Queues a question behind the commands before it. */
    void publish(Slot slot, Slot.Kind kind);

    /**
     * Takes back, in order, the slots that are done, with any that other doors published. Returns whether there were
     * any.
     */
    boolean poll(Consumer<Slot> done);

    /** How many of this door's slots have not come back. */
    int depth();

    /** When a {@code clock} command would next have something to do, or the end of time. */
    long nextDeadlineNs();

    /** The {@code rulebook} command that would keep the market within this process's memory, if one is needed. */
    @Nullable
    String limitsDue();

    /** The rules version in force after the last slot that came back. */
    RulesVersion rulesVersion();

    /** Whether the journal has no command, and none is on its way there. */
    boolean isEmpty();

    /** The newest schema version of a command that may be published. In a cluster, every node must understand it. */
    int schemaVersion();

    /**
     * False on a cluster's node that does not lead. Between two spells of leading, at least one poll leaves it false.
     */
    boolean takesCommands();

    @Override
    void close();
}
