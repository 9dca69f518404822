package io.novate.replay;

import io.novate.codecs.CommandRecord;
import io.novate.engine.Output;
import io.novate.journal.JournalReader;

/**
 * Watches commands being applied. It is called on the thread that applies them. The records and buffers that it is
 * given are reused, so it must not keep them.
 */
public interface Observer {
    /**
     * Called after each command. The command's answer is the last one in the output.
     *
     * @param firstEvent the offset in the output at which the command's events, if any, start
     */
    default void onCommand(StateMachine state, CommandRecord record, Output output, int firstEvent) {}

    /** Called after {@link #onCommand}, if the command closed a day. */
    default void onClose(StateMachine state) {}

    /** Called after the last command of each record that a replay applies. */
    default void onRecord(StateMachine state, JournalReader journal) {}

    /**
     * Returns true to stop a replay early. The replay stops at the end of the current record, or just after a close.
     */
    default boolean isDone() {
        return false;
    }
}
