package io.novate.replay;

import io.novate.engine.Output;
import io.novate.journal.DataException;
import io.novate.journal.JournalReader;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A second copy of the state, which follows the journal as far as that is known to be on disk. Readers use it in place
 * of the business thread's. One thread at a time may use it.
 */
public final class Replica implements AutoCloseable {
    private final StateMachine state;
    private final JournalReader journal;
    private final Observer observer;
    private final Output output = new Output();

    /** The day in hand at the start, if its beginning could not be read. */
    private @Nullable LocalDate cutDay;

    private Replica(Replay replay, StateMachine state, Observer observer) {
        this.observer = observer;
        this.state = state;
        state.confirmTradesTo(member -> false);
        journal = new JournalReader(replay.directory(), state.sequence(), replay::warn);
    }

    /** The observer sees all of the day in hand, unless that needs an archive which is not there. */
    public static Replica open(Replay replay, long durable, Observer observer) {
        try {
            return new Replica(replay, replay.restore(DayReplay.start(replay, new When.AsOf(durable))), observer);
        } catch (DataException e) {
            if (!e.needsArchive()) {
                throw e;
            }
            Replica late = new Replica(replay, replay.restore(replay.neededFrom()), observer);
            late.cutDay = late.state.statements().currentDay();
            return late;
        }
    }

    /** Whether the observer may have missed some of the day in hand. */
    public boolean hasPartOfDay() {
        return cutDay != null && cutDay.equals(state.statements().currentDay());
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
