package io.novate.replay;

import io.novate.engine.Output;
import io.novate.journal.JournalReader;

/**
 * A second copy of the state, which follows the journal as far as that is known to be on disk. Readers use it in place
 * of the business thread's. One thread at a time may use it.
 */
public final class Replica implements AutoCloseable {
    private final StateMachine state;
    private final JournalReader journal;
    private final Observer observer;
    private final Output output = new Output();

    /** The observer sees all of the day in hand, and no trade confirmations. */
    public Replica(Replay replay, long durable, Observer observer) {
        this.observer = observer;
        state = replay.restore(DayReplay.start(replay, new When.AsOf(durable)));
        state.confirmTradesTo(member -> false);
        journal = new JournalReader(replay.directory(), state.sequence(), replay::warn);
    }

    /** Reads one more record, unless it has come as far as a command. Returns whether it did. */
    public boolean advance(long durable) {
        if (state.sequence() >= durable) {
            return false;
        }
        journal.nextDurable();
        if (journal.record().firstSequence() > state.sequence()) {
            output.clear();
            state.apply(journal.record(), journal.digest(), output, observer);
        }
        return true;
    }

    public StateMachine state() {
        return state;
    }

    @Override
    public void close() {
        journal.close();
    }
}
