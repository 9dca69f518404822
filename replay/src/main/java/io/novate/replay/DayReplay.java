package io.novate.replay;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.CommandRecord;
import io.novate.engine.Output;
import io.novate.journal.DayDigest;
import java.time.LocalDate;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Replays the journal to the points that a {@link ReplayTarget} selects, and gives the state at each of them to a
 * visitor.
 */
public final class DayReplay implements Observer {
    private final Replay replay;
    private final ReplayTarget target;
    private final Visitor visitor;
    private final long lastSequence;
    private boolean visited;
    private boolean done;

    /**
     * Receives the selected states. It also observes every command, from the start of the first selected day or
     * earlier.
     */
    public interface Visitor extends Observer {
        /**
         * Called at each selected point. For {@link ReplayTarget.LastClose} it may be called more than once, if the
         * newest closes have no digest file yet. The last call is then the one that counts.
         */
        void visit(StateMachine state);
    }

    private DayReplay(Replay replay, ReplayTarget target, Visitor visitor) {
        this.replay = replay;
        this.lastSequence = replay.lastSequence();
        this.target = target instanceof ReplayTarget.Now ? new ReplayTarget.AsOf(lastSequence) : target;
        this.visitor = visitor;
    }

    /**
     * Runs the replay.
     *
     * @param wholeHistory whether the visitor must also see all earlier days, and trade confirmations
     * @return the state at which the replay stopped
     */
    public static StateMachine run(Replay replay, ReplayTarget target, Visitor visitor, boolean wholeHistory) {
        DayReplay days = new DayReplay(replay, target, visitor);
        if (target instanceof ReplayTarget.AsOf asOf && (asOf.sequence() < 1 || asOf.sequence() > days.lastSequence)) {
            throw new QueryException(
                    "UNKNOWN_SEQUENCE",
                    "the journal holds commands 1 to " + days.lastSequence + ", not " + asOf.sequence());
        }
        StateMachine state = replay.restore(wholeHistory ? 0 : latestStartSequence(replay, days.target));
        state.confirmTradesTo(member -> wholeHistory);
        replay.run(state, days);
        if (!days.visited && target instanceof ReplayTarget.CloseOf close) {
            LocalDate last = state.statements().lastClosedDay();
            throw new QueryException(
                    "UNKNOWN_DAY",
                    close.date() + " is not a closed business day; "
                            + (last == null ? "no day has closed yet" : "the last is " + last));
        }
        return state;
    }

    /** Returns the state just after a day's close. The observer sees all of that day, but no trade confirmations. */
    public static StateMachine toClose(Replay replay, LocalDate date, Observer observer) {
        return run(
                replay,
                new ReplayTarget.CloseOf(date),
                new Visitor() {
                    @Override
                    public void onCommand(StateMachine state, CommandRecord record, Output output, int firstEvent) {
                        observer.onCommand(state, record, output, firstEvent);
                    }

                    @Override
                    public void onClose(StateMachine state) {
                        observer.onClose(state);
                    }

                    @Override
                    public void visit(StateMachine state) { // The replay stops here.
                    }
                },
                false);
    }

    /**
     * Returns the sequence number of the close before the first selected day, or 0. A replay from a snapshot at or
     * before that number misses none of the day's events.
     */
    static long latestStartSequence(Replay replay, ReplayTarget target) {
        NavigableMap<LocalDate, DayDigest> closes = new TreeMap<>(replay.digests());
        if (target instanceof ReplayTarget.CloseOf close) {
            closes.tailMap(close.date()).clear();
        } else if (target instanceof ReplayTarget.EveryClose) {
            closes.clear();
        } else {
            closes.values()
                    .removeIf(day -> target instanceof ReplayTarget.AsOf asOf && day.sequence() > asOf.sequence());
            closes.pollLastEntry();
        }
        return closes.isEmpty() ? 0 : closes.lastEntry().getValue().sequence();
    }

    @Override
    public void onCommand(StateMachine state, CommandRecord record, Output output, int firstEvent) {
        if (!done) {
            visitor.onCommand(state, record, output, firstEvent);
            if (target instanceof ReplayTarget.AsOf asOf && record.sequence() == asOf.sequence()) {
                visit(state);
            }
            done |= record.sequence() > lastSequence;
        }
    }

    @Override
    public void onClose(StateMachine state) {
        if (!done) {
            if (isWanted(requireNonNull(state.statements().lastClosedDay()))) {
                state.statements().withoutNight(() -> visit(state));
            }
            visitor.onClose(state);
        }
    }

    private boolean isWanted(LocalDate closed) {
        if (target instanceof ReplayTarget.LastClose) {
            return replay.digests().higherKey(closed) == null;
        }
        return target instanceof ReplayTarget.EveryClose || target.equals(new ReplayTarget.CloseOf(closed));
    }

    private void visit(StateMachine state) {
        visitor.visit(state);
        visited = true;
        done = target instanceof ReplayTarget.CloseOf || target instanceof ReplayTarget.AsOf;
    }

    @Override
    public boolean isDone() {
        return done;
    }
}
