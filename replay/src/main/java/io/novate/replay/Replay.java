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

/** Rebuilds state from a data directory. It only reads, so it can run while the server runs. Not thread-safe. */
public final class Replay {
    private static final long PROGRESS_BYTES = 4 << 20;

    private final DataDirectory directory;
    private final ProgressMonitor monitor;
    private final Set<String> warned = new HashSet<>();
    private final NavigableMap<LocalDate, DayDigest> digests;
    private final NavigableSet<Long> snapshots;

    public Replay(DataDirectory directory, ProgressMonitor monitor) {
        this.directory = directory;
        this.monitor = monitor;
        // List these before reading the journal. Otherwise a running server's newer files would seem to be ahead of the
        // journal.
        digests = directory.digests().all();
        snapshots = directory.snapshots().sequences();
    }

    public DataDirectory directory() {
        return directory;
    }

    /** Returns the digests that closes had recorded when this object was created. */
    public NavigableMap<LocalDate, DayDigest> digests() {
        return digests;
    }

    public NavigableSet<Long> snapshots() {
        return snapshots;
    }

    /** Reports a warning, unless the same line has been reported already. */
    public void warn(String line) {
        if (warned.add(line)) {
            monitor.warn(line);
        }
    }

    /**
     * Returns the journal's last sequence number. It checks every unarchived record without applying any, so a tool can
     * call it first to find damage before it starts printing.
     */
    public long lastSequence() {
        try (JournalReader journal = new JournalReader(directory, Long.MAX_VALUE, this::warn)) {
            long last = journal.lastSequence();
            while (journal.next()) {
                last = journal.lastSequence();
            }
            checkNothingIsAhead(last);
            return last;
        }
    }

    /**
     * Returns the sequence number after which the journal is needed to recover from any snapshot. That is the oldest
     * snapshot's number, or 0 if there is no snapshot or the oldest is unusable.
     */
    public long oldestSnapshotSequence() {
        return snapshots.isEmpty() ? 0 : restore(snapshots.first()).sequence();
    }

    /**
     * Returns the state in the newest valid snapshot at or before a sequence number, or the empty state if there is
     * none.
     */
    public StateMachine restore(long notAfter) {
        return restore(notAfter, state -> true);
    }

    /**
     * Returns the state in the newest valid snapshot that is at or before a sequence number and passes a test, or the
     * empty state if there is none.
     */
    public StateMachine restore(long notAfter, Predicate<StateMachine> isSuitable) {
        for (long sequence : snapshots.headSet(notAfter, true).descendingSet()) {
            String skipped = directory.snapshots().file(sequence) + ": SNAPSHOT_PASSED_OVER: ";
            try {
                StateMachine state = directory.snapshots().read(sequence, StateMachine::read);
                if (state.sequence() != sequence) {
                    warn(skipped + "it does not match its name; the journal is replayed instead");
                } else if (isSuitable.test(state)) {
                    return state;
                }
            } catch (Snapshots.Unusable e) {
                warn(skipped + e.getMessage() + "; the journal is replayed instead");
            }
        }
        return new StateMachine();
    }

    /**
     * Applies the records that follow a state, until the journal ends or the observer is done. Earlier records are
     * still read, and their checksums are checked.
     *
     * @return the reader, which is closed and still shows where it stopped
     */
    public JournalReader run(StateMachine state, Observer observer) {
        long start = state.sequence();
        Output output = new Output();
        try (JournalReader journal = new JournalReader(directory, start, this::warn)) {
            long total = journal.totalBytes();
            long reported = 0;
            while (!observer.isDone() && journal.next()) {
                if (journal.record().firstSequence() > start) {
                    output.clear();
                    state.apply(journal.record(), journal.digest(), output, observer);
                    observer.onRecord(state, journal);
                } else if (journal.lastSequence() >= start && !state.hasJournalDigest(journal.digest())) {
                    throw DataException.damaged(
                            directory.snapshots().file(start),
                            "the snapshot does not belong to this journal; move it away, then run replay verify");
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
        String detail = "it goes beyond the journal, which ends at command " + lastSequence
                + "; restore the data directory from a backup";
        if (!snapshots.isEmpty() && snapshots.last() > lastSequence) {
            throw DataException.damaged(directory.snapshots().file(snapshots.last()), detail);
        }
        if (!digests.isEmpty() && digests.lastEntry().getValue().sequence() > lastSequence) {
            throw DataException.damaged(directory.digests().file(digests.lastKey()), detail);
        }
    }

    /**
     * Compares a close's replayed digest with the recorded one, and throws {@link DataException} if they differ.
     * Returns false if no digest was recorded.
     */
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
