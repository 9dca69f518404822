package io.novate.replay;

import io.novate.journal.DayDigest;
import io.novate.journal.DirectoryLock;
import io.novate.journal.JournalReader;
import io.novate.journal.JournalWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * The recovered state and journal of a locked directory, ready to continue from where the last writer stopped.
 *
 * @param snapshotSequence the sequence number of the snapshot that recovery started from, or 0
 */
public record Recovery(StateMachine state, JournalWriter journal, long snapshotSequence) {
    public static Recovery of(DirectoryLock lock, long segmentBytes, ProgressMonitor monitor) {
        JournalWriter.forceAfterCrash(lock);
        Replay replay = new Replay(lock.directory(), monitor);
        StateMachine state = replay.restore(Long.MAX_VALUE);
        long snapshotSequence = state.sequence();
        state.confirmTradesTo(member -> false);
        List<DayDigest> unrecorded = new ArrayList<>();
        JournalReader end = replay.run(state, new Observer() {
            @Override
            public void onClose(StateMachine closed) {
                DayDigest day = closed.dayDigest();
                if (!replay.checkDigest(day)) {
                    unrecorded.add(day);
                }
            }
        });
        // A crash can happen after a close reaches the journal and before its digest is written.
        unrecorded.forEach(lock.directory().digests()::write);
        JournalWriter journal = new JournalWriter(lock, end, segmentBytes);
        journal.raiseHighWaterMark();
        return new Recovery(state, journal, snapshotSequence);
    }
}
