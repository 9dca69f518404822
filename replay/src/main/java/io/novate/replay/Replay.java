package io.novate.replay;

import io.novate.engine.Output;
import io.novate.journal.DataDirectory;
import io.novate.journal.DataException;
import io.novate.journal.DayDigest;
import io.novate.journal.JournalReader;
import io.novate.journal.Snapshots;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.function.Predicate;

/** Rebuilds state from a data directory. It only reads, so it can run beside the server. */
public final class Replay {
    private static final long PROGRESS_BYTES = 4 << 20;

    private final DataDirectory directory;
    private final Monitor monitor;
    private final Set<String> warned = new HashSet<>();
    private final NavigableMap<LocalDate, DayDigest> digests;
    private final NavigableSet<Long> snapshots;

    public Replay(DataDirectory directory, Monitor monitor) {
        this.directory = directory;
        this.monitor = monitor;
        // Listed before the journal is read, so that a live server's newer ones are not taken to be ahead of it.
        digests = directory.digests().all();
        snapshots = directory.snapshots().sequences();
    }

    public DataDirectory directory() {
        return directory;
    }

    /** The digests that closes have recorded. */
    public NavigableMap<LocalDate, DayDigest> digests() {
        return digests;
    }

    public NavigableSet<Long> snapshots() {
        return snapshots;
    }

    /** Warns, once for each line. */
    public void warn(String line) {
        if (warned.add(line)) {
            monitor.warn(line);
        }
    }

    /** Checks every record that is not archived without applying any, so that a tool need not find damage halfway through its output. */
    public long lastSequence() {
        try (JournalReader journal = new JournalReader(directory, Long.MAX_VALUE, this::warn)) { long last = journal.lastSequence(); while (journal.next()) { last = journal.lastSequence(); }
            checkNothingIsAhead(last);
            return last;
        }
    }

    /** The command after which the journal is needed to recover from any snapshot, the oldest of which must be sound. */
public long neededFrom() {
return snapshots.isEmpty() ? 0 : restore(snapshots.first()).sequence();
}

/** The state in the newest sound snapshot that goes no further than a command, or the empty state. */
    public StateMachine restore(long notAfter) {
        return restore(notAfter, state -> true);
    }

    /** The same, passing over snapshots that do not suit. */
    public StateMachine restore(long notAfter, Predicate<StateMachine> suits) {
        for (long sequence : snapshots.headSet(notAfter, true).descendingSet()) {
            String passedOver = directory.snapshots().file(sequence) + ": SNAPSHOT_PASSED_OVER: ";
            try {
                StateMachine state = directory.snapshots().read(sequence, StateMachine::read);
                if (state.sequence() != sequence) {
                    warn(passedOver + "it does not match its name; the journal is replayed instead");
                } else if (suits.test(state)) {
                    return state;
                }
            } catch (Snapshots.Unusable e) {
                warn(passedOver + e.getMessage() + "; the journal is replayed instead");
            }
        }
        return new StateMachine();
    }

    /**
     * Applies the records that follow a state, until the journal ends or the observer is done. Earlier records are
     * still read, and their checksums checked.
     *
     * @return the reader, closed where it stopped
     */
    public JournalReader run(StateMachine state, Observer observer) {
        long start = state.sequence();
        Output output = new Output();
        try (JournalReader journal = new JournalReader(directory, start, this::warn)) { long total = journal.totalBytes();
            long reported = 0;
            while (!observer.isDone() && journal.next()) {
                if (journal.record().firstSequence() > start) {
                    output.clear();
                    state.apply(journal.record(), journal.digest(), output, observer);
                    observer.onRecord(state, journal);
                } else if (journal.lastSequence() >= start && !state.hasJournalDigest(journal.digest())) {
                    throw DataException.damaged(
                            directory.snapshots().file(start),
                            "the snapshot is not of this journal; move it away, then run replay verify");
                }
                if (journal.bytesRead() - reported > PROGRESS_BYTES) {
                    reported = journal.bytesRead();
                    monitor.progress(Math.min(reported, total - 1), total);
                }
            }
            monitor.progress(total, total);
            if (!observer.isDone()) {
                checkNothingIsAhead(journal.lastSequence());
            }
            return journal;
        }
    }

    private void checkNothingIsAhead(long lastSequence) {
        String shorter = "it goes beyond the journal, which ends at command " + lastSequence
                + "; restore the data directory from a backup";
        if (!snapshots.isEmpty() && snapshots.last() > lastSequence) {
            throw DataException.damaged(directory.snapshots().file(snapshots.last()), shorter);
        }
        if (!digests.isEmpty() && digests.lastEntry().getValue().sequence() > lastSequence) {
            throw DataException.damaged(directory.digests().file(digests.lastKey()), shorter);
        }
    }

    /** Checks the close that a state has just applied against its recorded digest. Returns false if there is none. */
    public boolean checkDigest(DayDigest rebuilt) {
        DayDigest recorded = digests.get(rebuilt.date());
        if (recorded != null && !recorded.equals(rebuilt)) {
            throw DataException.damaged(
                    directory.digests().file(rebuilt.date()),
                    (recorded.journal().equals(rebuilt.journal())
                                    ? "replay does not give the state that this close recorded"
                                    : "the journal is not the one that this close recorded")
                            + "; compare the data directory with a backup");
        }
        return recorded != null;
    }
}
