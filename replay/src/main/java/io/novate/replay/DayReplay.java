package io.novate.replay;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.CommandRecord;
import io.novate.engine.Output;
import io.novate.journal.DayDigest;
import java.time.LocalDate;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Replays to the moments that a {@link When} names, and hands the state at each to a visitor. */
public final class DayReplay implements Observer {
    private final Replay replay;
    private final When when;
    private final Visitor visitor;
    private final long lastSequence;
    private boolean visited;
    private boolean done;

    /** Sees every command from the start of the first day that is wanted, or earlier. */
    public interface Visitor extends Observer {
        /**
         * At a moment that is wanted. For the last close this may come more than once, if the newest closes have no
         * digest yet, and the last call is the one that counts.
         */
        void visit(StateMachine state);
    }

    private DayReplay(Replay replay, When when, Visitor visitor) {
        this.replay = replay;
        this.lastSequence = replay.lastSequence();
        this.when = when instanceof When.Now ? new When.AsOf(lastSequence) : when;
        this.visitor = visitor;
    }

    /**
     * Runs the replay.
     *
     * @param wholeHistory whether the visitor needs to see all earlier days too, and trade confirmations
     * @return the state where it stopped
     */
    public static StateMachine run(Replay replay, When when, Visitor visitor, boolean wholeHistory) {
        DayReplay days = new DayReplay(replay, when, visitor);
        if (when instanceof When.AsOf asOf && (asOf.sequence() < 1 || asOf.sequence() > days.lastSequence)) {
            throw new QueryException(
                    "UNKNOWN_SEQUENCE",
                    "the journal holds commands 1 to " + days.lastSequence + ", not " + asOf.sequence());
        }
        StateMachine state = replay.restore(wholeHistory ? 0 : start(replay, days.when));
        state.confirmTradesTo(member -> wholeHistory);
        replay.run(state, days);
        if (!days.visited && when instanceof When.CloseOf close) {
            LocalDate last = state.statements().lastClosedDay();
            throw new QueryException(
                    "UNKNOWN_DAY",
                    close.date() + " is not a closed business day; "
                            + (last == null ? "no day has closed yet" : "the last is " + last));
        }
        return state;
    }

    /** The state just after a day's close. The observer sees all of that day, and no trade confirmations. */
    public static StateMachine toClose(Replay replay, LocalDate date, Observer observer) {
        return run(
                replay,
                new When.CloseOf(date),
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

    /** The close before the first day wanted: a snapshot up to there misses none of that day's events. */
    static long start(Replay replay, When when) {
        NavigableMap<LocalDate, DayDigest> closes = new TreeMap<>(replay.digests());
        if (when instanceof When.CloseOf close) {
            closes.tailMap(close.date()).clear();
        } else if (when instanceof When.EveryClose) {
            closes.clear();
        } else {
            closes.values().removeIf(day -> when instanceof When.AsOf asOf && day.sequence() > asOf.sequence());
            closes.pollLastEntry();
        }
        return closes.isEmpty() ? 0 : closes.lastEntry().getValue().sequence();
    }

    @Override
    public void onCommand(StateMachine state, CommandRecord record, Output output, int firstEvent) {
        if (!done) {
            visitor.onCommand(state, record, output, firstEvent);
            if (when instanceof When.AsOf asOf && record.sequence() == asOf.sequence()) {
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
        if (when instanceof When.LastClose) {
            return replay.digests().higherKey(closed) == null;
        }
        return when instanceof When.EveryClose || when.equals(new When.CloseOf(closed));
    }

    private void visit(StateMachine state) {
        visitor.visit(state);
        visited = true;
        done = when instanceof When.CloseOf || when instanceof When.AsOf;
    }

    @Override
    public boolean isDone() {
        return done;
    }
}
