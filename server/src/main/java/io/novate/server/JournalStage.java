package io.novate.server;

import io.novate.codecs.CommandRecord;
import io.novate.journal.JournalWriter;

/** Group commit: appends whatever has queued up, forces it once, and only then lets it through. */
final class JournalStage extends Stage {
    private final CommandRecord record = new CommandRecord();
    private final JournalWriter journal;

    private final Meter meter;

    JournalStage(JournalWriter journal, Meter meter) {
        this.meter = meter;
        meter.onDurable(journal.durableSequence());
        this.journal = journal;
    }

    @Override
    public void onEvent(Slot slot, long sequence, boolean endOfBatch) {
        if (slot.kind == Slot.Kind.COMMANDS) {
            byte[] digest = journal.append(slot.record.readWith(record));
            System.arraycopy(digest, 0, slot.journalDigest, 0, digest.length);
        }
        if (endOfBatch) {
            long before = journal.durableSequence();
            long startNs = System.nanoTime();
            journal.force();
            long tookNs = System.nanoTime() - startNs;
            release(sequence);
            if (journal.durableSequence() > before) {
                meter.onFlush(tookNs);
                meter.onDurable(journal.durableSequence());
            }
        }
    }
}
