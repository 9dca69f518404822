package io.novate.cluster;

import io.aeron.Aeron;
import io.novate.codecs.CommandRecord;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.schema.TextLine;
import io.novate.journal.DataDirectory;
import io.novate.journal.DataException;
import io.novate.journal.JournalReader;
import io.novate.server.Pipeline;
import io.novate.server.Sequencer;
import io.novate.server.Slot;
import java.util.Map;
import java.util.TreeMap;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the node's own journal equal to the commands in the replicated log. Commands that the journal already had at
 * start-up are compared with the log. Later ones go through the pipeline, as on a single node.
 *
 * <p>Only the clustered service's thread may use it, except where a method says otherwise.
 */
final class JournalReconciler implements AutoCloseable {
    private final DataDirectory directory;
    private final Pipeline pipeline;
    private final Runnable idle;
    private final RecordBuilder stamped = new RecordBuilder();
    private final CommandRecord record = new CommandRecord();

    /** The journal's last sequence number when the node started. Any thread may read this. */
    final long journalEndAtStart;

    private @Nullable JournalReader existingJournal;
    private long lastTimeNs;
    private volatile long sequence;
    private volatile boolean hasOwnCommands;
    private volatile long lastSnapshot;

    /** The {@code idle} task runs while this waits for the pipeline. It may throw to end the wait. */
    JournalReconciler(DataDirectory directory, Pipeline pipeline, Runnable idle) {
        this.directory = directory;
        this.pipeline = pipeline;
        this.idle = idle;
        journalEndAtStart = pipeline.lastSequence();
    }

    /** Returns the sequence number of the last command taken from the log. Any thread may call this. */
    long sequence() {
        return sequence;
    }

    /** Returns whether the log has any command besides those that it was seeded with. Any thread may call this. */
    boolean hasOwnCommands() {
        return hasOwnCommands;
    }

    /** Returns whether neither the log nor this node's journal has a command yet. Any thread may call this. */
    boolean isEmpty() {
        return sequence == 0 && journalEndAtStart == 0;
    }

    /** Returns the sequence number at the log's latest snapshot. Any thread may call this. */
    long lastSnapshot() {
        return lastSnapshot;
    }

    void onCommands(CommandRecord commands, long logTimeNs, long source) {
        long timeNs = commands.stamp().timeNs();
        if (timeNs == Sequencer.NOW) {
            lastTimeNs = Pipeline.nextRecordTimeNs(lastTimeNs, logTimeNs);
            timeNs = lastTimeNs;
        }
        hasOwnCommands = true;
        append(commands, timeNs, source);
    }

    /**
     * Takes a record that seeds the cluster, and ignores a repeat. If a leader fails while seeding, the next leader may
     * send some records again.
     */
    void onInherited(CommandRecord commands) {
        if (commands.firstSequence() == sequence + 1 && !hasOwnCommands) {
            append(commands, commands.stamp().timeNs(), Aeron.NULL_VALUE);
        }
    }

    private void append(CommandRecord commands, long timeNs, long source) {
        long last = sequence + commands.stamp().commands();
        if (sequence < journalEndAtStart) {
            compare(stamped.copy(commands)
                    .stamp(sequence + 1, timeNs, commands.stamp().seed())
                    .readWith(record));
        } else {
            Slot slot = freeSlot(source);
            slot.record.copy(commands);
            pipeline.publishCommands(slot, timeNs, commands.stamp().seed());
        }
        sequence = last;
    }

    private void compare(CommandRecord logged) {
        if (existingJournal == null) {
            existingJournal = new JournalReader(directory, sequence, warning -> {});
        }
        while (existingJournal.lastSequence() <= sequence) {
            existingJournal.nextDurable();
        }
        if (!existingJournal.record().buffer().equals(logged.buffer())) {
            throw DataException.diverged(
                    directory.journal(), "command " + (sequence + 1) + " here is not the cluster's");
        }
        if (logged.lastSequence() == journalEndAtStart) {
            close();
        }
    }

    void onRequest(Slot.Kind kind, CommandRecord request, String member, long source) {
        Slot slot = freeSlot(source);
        slot.record.copy(request);
        slot.member = member;
        pipeline.publish(slot, kind);
    }

    private Slot freeSlot(long source) {
        Slot slot;
        while ((slot = pipeline.freeSlot()) == null) {
            idle.run();
        }
        slot.source = source;
        return slot;
    }

    /** Waits until all commands so far are on this node's disk and have been applied. */
    void awaitApplied() {
        while (!pipeline.isFullyApplied()) {
            idle.run();
        }
    }

    /**
     * Saves a snapshot in the data directory, and returns the line that Aeron's snapshot needs in order to resume from
     * here. The line's verb and keys are stored, so they must never change.
     */
    TextLine snapshot() {
        lastSnapshot = sequence;
        pipeline.publish(freeSlot(Aeron.NULL_VALUE), Slot.Kind.SNAPSHOT);
        awaitApplied();
        return new TextLine(
                "place",
                new TreeMap<>(Map.of(
                        "sequence",
                        Long.toString(sequence),
                        "time",
                        Long.toString(lastTimeNs),
                        "begun",
                        Boolean.toString(hasOwnCommands))));
    }

    void restore(TextLine saved) {
        sequence = Long.parseLong(saved.get("sequence"));
        lastSnapshot = sequence;
        lastTimeNs = Long.parseLong(saved.get("time"));
        hasOwnCommands = Boolean.parseBoolean(saved.get("begun"));
        if (journalEndAtStart < sequence) {
            throw DataException.diverged(
                    directory.journal(),
                    "it ends at command " + journalEndAtStart + ", but this node had reached " + sequence);
        }
    }

    @Override
    public void close() {
        CloseHelper.quietClose(existingJournal);
        existingJournal = null;
    }
}
