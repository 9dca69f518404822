package io.novate.replay;

import io.novate.engine.Output;
import io.novate.journal.DataException;
import io.novate.journal.JournalReader;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A second copy of the state, which follows the journal as far as that is known to be on disk. Queries read it so that
 * they never delay the business thread. Not thread-safe: only one thread at a time may use it.
 */
public final class Replica implements AutoCloseable {
    private final StateMachine state;
    private final JournalReader journal;
    private final Observer observer;
    private final Output output = new Output();

    /** The day that was current when this replica opened, if the start of that day could not be read. */
    private @Nullable LocalDate incompleteDay;

    private Replica(Replay replay, StateMachine state, Observer observer) {
        this.observer = observer;
        this.state = state;
        state.confirmTradesTo(member -> false);
        journal = new JournalReader(replay.directory(), state.sequence(), replay::warn);
    }

    /** Opens a replica. The observer sees all of the current day, unless that needs an archive that is missing. */
    public static Replica open(Replay replay, long durable, Observer observer) {
        try {
            return new Replica(
                    replay,
                    replay.restore(DayReplay.latestStartSequence(replay, new ReplayTarget.AsOf(durable))),
                    observer);
        } catch (DataException e) {
            if (!e.needsArchive()) {
                throw e;
            }
            Replica partial = new Replica(replay, replay.restore(replay.oldestSnapshotSequence()), observer);
            partial.incompleteDay = partial.state.statements().currentDay();
            return partial;
        }
    }

    /** Returns whether the observer may have missed part of the current day. */
    public boolean isDayIncomplete() {
        return incompleteDay != null && incompleteDay.equals(state.statements().currentDay());
    }

    /**
     * Reads one more record, unless the state has already reached sequence number {@code durable}. Returns whether it
     * read one.
     */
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
