package io.novate.replay.audit;

import io.novate.journal.DataException;
import io.novate.journal.DayDigest;
import io.novate.journal.DayDigests;
import io.novate.journal.HighWaterMark;
import io.novate.journal.JournalReader;
import io.novate.journal.Snapshots;
import io.novate.replay.Observer;
import io.novate.replay.Replay;
import io.novate.replay.StateMachine;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Rebuilds everything from the first record, and checks every checksum, digest and snapshot against it. */
public final class Verification implements Observer {
    private final Replay replay;

    private final List<DayDigest> days = new ArrayList<>();
    private final NavigableSet<Long> unchecked;
    private int snapshots;

    /** What a successful verification checked. */
    public record Result(long commands, List<DayDigest> days, int snapshots) {}

    private Verification(Replay replay) {
        this.replay = replay;
        this.unchecked = new TreeSet<>(replay.snapshots());
    }

    /** Verifies a data directory, and throws {@link DataException} at the first problem. */
    public static Result run(Replay replay) {
        Verification verification = new Verification(replay);
        JournalReader end = replay.run(new StateMachine(), verification);
        verification.checkUnmatchedFiles(end.mark());
        return new Result(end.lastSequence(), verification.days, verification.snapshots);
    }

    @Override
    public void onClose(StateMachine state) {
        DayDigest day = state.dayDigest();
        replay.checkDigest(day);
        days.add(day);
    }

    @Override
    public void onRecord(StateMachine state, JournalReader journal) {
        if (!journal.isDigestValid()) {
            throw DataException.damaged(
                    journal.file(),
                    "the record of command " + journal.record().firstSequence()
                            + " does not match the journal's digest, so it has been altered; compare it with a backup");
        }
        if (unchecked.remove(state.sequence())) {
            checkSnapshot(state);
        }
    }

    private void checkSnapshot(StateMachine state) {
        Snapshots store = replay.directory().snapshots();
        try {
            if (!state.matchesSnapshot(store.read(state.sequence(), StateMachine::read))) {
                throw badSnapshot(state.sequence(), "it differs from the state that replay gives");
            }
            snapshots++;
        } catch (Snapshots.Unusable e) {
            if (e.isDamaged()) {
                throw badSnapshot(state.sequence(), String.valueOf(e.getMessage()));
            }
            replay.warn(store.file(state.sequence()) + ": SNAPSHOT_PASSED_OVER: " + e.getMessage());
        }
    }

    private DataException badSnapshot(long sequence, String why) {
        return DataException.damaged(
                replay.directory().snapshots().file(sequence), why + "; delete it, since a snapshot is only a cache");
    }

    private void checkUnmatchedFiles(HighWaterMark mark) {
        if (!unchecked.isEmpty()) {
            throw badSnapshot(unchecked.first(), "no journal record ends at its sequence number");
        }
        NavigableMap<LocalDate, DayDigest> recorded = new TreeMap<>(replay.digests());
        DayDigests files = replay.directory().digests();
        for (DayDigest day : days) {
            if (recorded.remove(day.date()) == null && Files.notExists(files.file(day.date()))) {
                boolean mustExist =
                        (mark.clean() && day.sequence() <= mark.sequence()) || recorded.higherKey(day.date()) != null;
                if (mustExist) {
                    throw DataException.damaged(
                            files.file(day.date()), "the file is missing; restore it from a backup");
                }
                replay.warn(
                        files.file(day.date()) + ": DIGEST_PENDING: the server records it now, or at its next start");
            }
        }
        if (!recorded.isEmpty()) {
            throw DataException.damaged(
                    files.file(recorded.firstKey()), "the journal has no such close; compare it with a backup");
        }
    }
}
