package io.novate.server;

import io.novate.codecs.CommandRecord;
import io.novate.journal.JournalWriter;

/**
 * The pipeline stage that makes commands durable, on its own thread. It uses group commit: it appends all the waiting
 * records, forces them to disk once, and only then releases them to the business stage.
 */
final class JournalStage extends Stage {
    private final CommandRecord record = new CommandRecord();
    private final JournalWriter journal;

    private final MetricsListener metrics;

    JournalStage(JournalWriter journal, MetricsListener metrics) {
        this.metrics = metrics;
        metrics.onDurable(journal.durableSequence());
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
                metrics.onFlush(tookNs);
                metrics.onDurable(journal.durableSequence());
            }
        }
    }
}
