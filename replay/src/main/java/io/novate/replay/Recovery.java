package io.novate.replay;

import io.novate.journal.DayDigest;
import io.novate.journal.DirectoryLock;
import io.novate.journal.JournalReader;
import io.novate.journal.JournalWriter;
import java.util.ArrayList;
import java.util.List;

/** The state and the journal of a locked directory, ready to go on from where the last writer stopped. */
public record Recovery(StateMachine state, JournalWriter journal, long snapshotSequence) {
    public static Recovery of(DirectoryLock lock, long segmentBytes, Monitor monitor) {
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
        // A crash can fall between a close reaching the journal and its digest being written.
        unrecorded.forEach(lock.directory().digests()::write);
        JournalWriter journal = new JournalWriter(lock, end, segmentBytes);
        journal.raiseHighWaterMark();
        return new Recovery(state, journal, snapshotSequence);
    }
}
