package io.novate.server;

import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Frames;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.ClockEncoder;
import io.novate.codecs.sbe.Door;
import io.novate.journal.DataDirectory;
import io.novate.journal.DataException;
import io.novate.journal.DirectoryLock;
import io.novate.journal.JournalWriter;
import io.novate.replay.Monitor;
import io.novate.replay.Recovery;
import java.security.SecureRandom;
import java.util.function.Consumer;
import org.agrona.concurrent.EpochNanoClock;
import org.agrona.concurrent.OffsetEpochNanoClock;
import org.jspecify.annotations.Nullable;

/**
 * The ring, with the journal and business threads on it. One door thread fills slots and takes them back; every method
 * here is for that thread. Once a stage has failed, each call throws its failure.
 */
final class Pipeline implements AutoCloseable {
    private static final int SLOTS = 512;
    private static final int MAX_COMMANDS_A_RECORD = RecordBuilder.MAX_LENGTH / Frames.HEADER_LENGTH;
    private static final int MAX_JOURNAL_BATCH = SLOTS / 4;
    private static final int MAX_BUSINESS_BATCH = 16;

    private final DirectoryLock lock;
    private final JournalWriter journal;
    private final RingBuffer<Slot> ring;
    private final JournalStage journalStage;
    private final BusinessStage businessStage;
    private final Sequence applied;
    private final Sequence returned = new Sequence();
    private final EpochNanoClock clock = new OffsetEpochNanoClock();
    private final SecureRandom seeds = new SecureRandom();
    private long nextSequence;
    private long lastTimeNs;
    private long lastTick = -1;
    private volatile @Nullable Throwable failure;

    private Pipeline(DirectoryLock lock, PipelineSettings settings, Monitor monitor) {
        this.lock = lock;
        Recovery recovery = Recovery.of(lock, settings.segmentBytes(), monitor);
        journal = recovery.journal();
        nextSequence = recovery.state().sequence() + 1;
        ring = RingBuffer.createSingleProducer(Slot::new, SLOTS, new StageWait(settings.spin()));
        journalStage = new JournalStage(journal);
        businessStage = new BusinessStage(lock.directory(), recovery, settings.snapshotEvery());
        applied = businessStage.attach(ring, MAX_BUSINESS_BATCH, journalStage.attach(ring, MAX_JOURNAL_BATCH));
        ring.addGatingSequences(returned);
    }

    /**
     * Locks a directory, recovers its state and starts the threads.
     *
     * @param wakeDoor called from other threads when there are slots to take back, or a failure
     */
    static Pipeline open(DataDirectory directory, PipelineSettings settings, Monitor monitor, Runnable wakeDoor) {
        DirectoryLock lock = DirectoryLock.acquire(directory);
        try {
            Pipeline pipeline = new Pipeline(lock, settings, monitor);
            Consumer<Throwable> onFailure = cause -> {
                pipeline.failure = cause;
                wakeDoor.run();
            };
            pipeline.businessStage.start("novate-business", wakeDoor, onFailure);
            pipeline.journalStage.start("novate-journal", pipeline.businessStage::wake, onFailure);
            return pipeline;
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** The next slot to fill, or null if the ring is full. It is the same one until it is published. */
    @Nullable
    Slot freeSlot() {
        return ring.hasAvailableCapacity(1) ? ring.get(ring.getCursor() + 1) : null;
    }

    /** Sends a slot of commands on its way, stamped with the time and a fresh seed. */
    void publishCommands(Slot slot) {
        publishCommands(slot, now(), slot.record.needsSeed() ? seed() : 0);
    }

    void publishCommands(Slot slot, long timeNs, long seed) {
        slot.record.stamp(nextSequence, timeNs, seed);
        nextSequence += slot.record.commands();
        publish(slot, Slot.Kind.COMMANDS);
    }

    void publish(Slot slot, Slot.Kind kind) {
        slot.kind = kind;
        ring.publish(ring.next());
        journalStage.wake();
    }

    /** Journals the passing of time if a deadline has come, so that the engine needs no clock of its own. */
    void tick() {
        Slot slot = returned.get() >= lastTick && businessStage.nextDeadlineNs() <= now() ? freeSlot() : null;
        if (slot != null) {
            FrameBuffer clockCommand = new FrameBuffer();
            clockCommand.add(new ClockEncoder());
            slot.record.begin(Door.LOCAL, Sender.LOCAL, "clock", 0).add(clockCommand.buffer(), 0);
            publishCommands(slot);
            lastTick = ring.getCursor();
        }
    }

    /** The time, which is later than that of any command before, even if the machine's clock goes back. */
    long now() {
        lastTimeNs = Math.max(lastTimeNs + MAX_COMMANDS_A_RECORD, clock.nanoTime());
        return lastTimeNs;
    }

    /** A seed that nobody can predict, even from all earlier ones. */
    long seed() {
        return seeds.nextLong();
    }

    /** Takes back, in order, the slots that are durable and applied. Returns whether there were any. */
    boolean poll(Consumer<Slot> done) {
        Throwable failed = failure;
        if (failed != null) {
            throw failed instanceof DataException data ? data : new IllegalStateException(failed.getMessage(), failed);
        }
        long first = returned.get() + 1;
        long last = applied.get();
        for (long sequence = first; sequence <= last; sequence++) {
            done.accept(ring.get(sequence));
            returned.set(sequence);
        }
        return last >= first;
    }

    boolean isEmpty() {
        return returned.get() == ring.getCursor();
    }

    /** Stops the threads. If every slot has come back, the stop is recorded as clean. */
    @Override
    public void close() {
        try (lock) {
            journalStage.stop();
            businessStage.stop();
            if (failure == null && isEmpty()) {
                businessStage.snapshot();
                journal.close();
            }
        } finally {
            journal.abandon();
        }
    }
}
