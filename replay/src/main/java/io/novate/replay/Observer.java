package io.novate.replay;

import io.novate.codecs.CommandRecord;
import io.novate.engine.Output;
import io.novate.journal.JournalReader;

/** Watches commands being applied. It is called on the applying thread, and what it is given is soon overwritten. */
public interface Observer {
    /**
     * After each command. Its answer is the last in the output.
     *
     * @param firstEvent where its events, if any, start in the output
     */
    default void onCommand(StateMachine state, CommandRecord record, Output output, int firstEvent) {}

    /** After {@link #onCommand}, for a command that closed a day. */
    default void onClose(StateMachine state) {}

    /** After the last command of each record that a replay applies. */
    default void onRecord(StateMachine state, JournalReader journal) {}

    /** Whether a replay can stop before the journal ends. It does at the end of the record, or just after a close. */
    default boolean isDone() {
        return false;
    }
}
