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
 * Keeps the node's own journal equal to the commands in the log. Those that it has from before a restart are compared,
 * and the rest go through the ring, as on a single node. Only the service's thread uses it.
 */
final class JournalReconciler implements AutoCloseable {
    private final DataDirectory directory;
    private final Pipeline pipeline;
    private final Runnable idle;
    private final RecordBuilder stamped = new RecordBuilder();
    private final CommandRecord record = new CommandRecord();

    /** How far the journal went at the start. */
    final long journalled;

    private @Nullable JournalReader earlier;
    private long lastTimeNs;
    private volatile long sequence;
    private volatile boolean begun;
    private volatile long lastSnapshot;

    /** The idler runs while the ring is waited for, and may throw to give up. */
    JournalReconciler(DataDirectory directory, Pipeline pipeline, Runnable idle) {
        this.directory = directory;
        this.pipeline = pipeline;
        this.idle = idle;
        journalled = pipeline.lastSequence();
    }

    /** The last command in the log so far. Any thread may call this. */
    long sequence() {
        return sequence;
    }

    /** Whether the log has commands of its own, after any that it inherited. Any thread may call this. */
    boolean hasBegun() {
        return begun;
    }

    /** Whether neither the log nor this node's journal has a command yet. Any thread may call this. */
    boolean isEmpty() {
        return sequence == 0 && journalled == 0;
    }

    /** The last command before the log's latest snapshot. Any thread may call this. */
    long lastSnapshot() {
        return lastSnapshot;
    }

    void onCommands(CommandRecord commands, long logTimeNs, long source) {
        long timeNs = commands.stamp().timeNs();
        if (timeNs == Sequencer.NOW) {
            lastTimeNs = Pipeline.nextRecordTimeNs(lastTimeNs, logTimeNs);
            timeNs = lastTimeNs;
        }
        begun = true;
        append(commands, timeNs, source);
    }

    /** A leader that fails part-way may leave the next to send some again. */
    void onInherited(CommandRecord commands) {
        if (commands.firstSequence() == sequence + 1 && !begun) {
            append(commands, commands.stamp().timeNs(), Aeron.NULL_VALUE);
        }
    }

    private void append(CommandRecord commands, long timeNs, long source) {
        long last = sequence + commands.stamp().commands();
        if (sequence < journalled) {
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
        if (earlier == null) {
            earlier = new JournalReader(directory, sequence, warning -> {});
        }
        while (earlier.lastSequence() <= sequence) {
            earlier.nextDurable();
        }
        if (!earlier.record().buffer().equals(logged.buffer())) {
            throw DataException.diverged(
                    directory.journal(), "command " + (sequence + 1) + " here is not the cluster's");
        }
        if (logged.lastSequence() == journalled) {
            close();
        }
    }

    void ask(Slot.Kind kind, CommandRecord question, String member, long source) {
        Slot slot = freeSlot(source);
        slot.record.copy(question);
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

    /** Returns once all commands so far are on this node's disk and applied. */
    void settle() {
        while (!pipeline.isFullyApplied()) {
            idle.run();
        }
    }

    /** Saves the state in the data directory, and returns what the log's snapshot needs to go on from here. */
    TextLine snapshot() {
        lastSnapshot = sequence;
        pipeline.publish(freeSlot(Aeron.NULL_VALUE), Slot.Kind.SNAPSHOT);
        settle();
        return new TextLine(
                "place",
                new TreeMap<>(Map.of(
                        "sequence",
                        Long.toString(sequence),
                        "time",
                        Long.toString(lastTimeNs),
                        "begun",
                        Boolean.toString(begun))));
    }

    void restore(TextLine place) {
        sequence = Long.parseLong(place.get("sequence"));
        lastSnapshot = sequence;
        lastTimeNs = Long.parseLong(place.get("time"));
        begun = Boolean.parseBoolean(place.get("begun"));
        if (journalled < sequence) {
            throw DataException.diverged(
                    directory.journal(),
                    "it ends at command " + journalled + ", but this node had reached " + sequence);
        }
    }

    @Override
    public void close() {
        CloseHelper.quietClose(earlier);
        earlier = null;
    }
}
