package io.novate.server;

import io.novate.codecs.CommandRecord;
import io.novate.journal.JournalWriter;

/** Group commit: appends whatever has queued up, forces it once, and only then lets it through. */
final class JournalStage extends Stage {
    private final CommandRecord record = new CommandRecord();
    private final JournalWriter journal;

    JournalStage(JournalWriter journal) {
        this.journal = journal;
    }

    @Override
    public void onEvent(Slot slot, long sequence, boolean endOfBatch) {
        if (slot.kind == Slot.Kind.COMMANDS) {
            byte[] digest = journal.append(slot.record.readWith(record));
            System.arraycopy(digest, 0, slot.journalDigest, 0, digest.length);
        }
        if (endOfBatch) {
            journal.force();
            release(sequence);
        }
    }
}
