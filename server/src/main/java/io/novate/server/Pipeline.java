package io.novate.server;

import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import io.novate.codecs.Frames;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.sbe.MessageHeaderDecoder;
import io.novate.journal.DataDirectory;
import io.novate.journal.DataException;
import io.novate.journal.DirectoryLock;
import io.novate.journal.JournalWriter;
import io.novate.replay.ProgressMonitor;
import io.novate.replay.Recovery;
import java.nio.file.Files;
import java.util.function.Consumer;
import org.agrona.concurrent.EpochNanoClock;
import org.agrona.concurrent.OffsetEpochNanoClock;
import org.jspecify.annotations.Nullable;

/**
 * The single-node {@link Sequencer}: a Disruptor ring buffer with a journal thread and a business thread.
 *
 * <p>Only one thread may publish slots, and only one may poll them. On a single node the gateway thread does both. In a
 * cluster, the clustered service's thread publishes and the gateway thread polls.
 */
public final class Pipeline implements Sequencer {
    private static final int SLOTS = 512;
    private static final int MAX_COMMANDS_PER_RECORD = RecordBuilder.MAX_LENGTH / Frames.HEADER_LENGTH;
    private static final int MAX_JOURNAL_BATCH = SLOTS / 4;
    private static final int MAX_BUSINESS_BATCH = 4;

    private final DirectoryLock lock;
    private final JournalWriter journal;

    private final RingBuffer<Slot> ring;
    private final JournalStage journalStage;
    private final BusinessStage businessStage;
    private final Sequence applied;
    private final Sequence returned = new Sequence();
    private final EpochNanoClock clock = new OffsetEpochNanoClock();

    private long nextSequence;
    private long lastTimeNs;

    private volatile @Nullable Throwable failure;

    private Pipeline(DirectoryLock lock, PipelineSettings settings, ProgressMonitor monitor) {
        this.lock = lock;
        Recovery recovery = Recovery.of(lock, settings.segmentBytes(), monitor);
        if (recovery.state().rulesVersion() != RulesVersion.NEWEST) {
            monitor.warn(lock.directory().root() + ": OLD_RULES: this market runs under rules version "
                    + recovery.state().rulesVersion().number()
                    + ", which has known faults; read docs/upgrading.md, then send upgrade-rules between two days");
        }
        journal = recovery.journal();
        nextSequence = recovery.state().sequence() + 1;
        ring = RingBuffer.createSingleProducer(Slot::new, SLOTS, new StageWaitStrategy(settings.spin()));
        journalStage = new JournalStage(journal, settings.metrics());
        businessStage = new BusinessStage(lock.directory(), recovery, settings);
        applied = businessStage.attach(ring, MAX_BUSINESS_BATCH, journalStage.attach(ring, MAX_JOURNAL_BATCH));
        ring.addGatingSequences(returned);
    }

    /**
     * Opens the pipeline of a single server. It refuses a cluster node's directory, because commands that a node took
     * on its own would make its history differ from the cluster's.
     */
    static Pipeline openSingleNode(
            DataDirectory directory, PipelineSettings settings, ProgressMonitor monitor, Runnable wakeGateway) {
        if (Files.exists(directory.cluster())) {
            throw DataException.clustered(directory.cluster());
        }
        return open(directory, settings, monitor, wakeGateway);
    }

    /** Locks a directory, recovers its state and starts the threads. */
    public static Pipeline open(
            DataDirectory directory, PipelineSettings settings, ProgressMonitor monitor, Runnable wakeGateway) {
        DirectoryLock lock = DirectoryLock.acquire(directory);
        try {
            Pipeline pipeline = new Pipeline(lock, settings, monitor);
            Consumer<Throwable> onFailure = cause -> {
                pipeline.failure = cause;
                wakeGateway.run();
            };
            pipeline.businessStage.start("novate-business", wakeGateway, onFailure);
            pipeline.journalStage.start("novate-journal", pipeline.businessStage::wake, onFailure);
            return pipeline;
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    @Override
    public @Nullable Slot freeSlot() {
        return ring.hasAvailableCapacity(1) ? ring.get(ring.getCursor() + 1) : null;
    }

    @Override
    public void publishCommands(Slot slot, long timeNs, long seed) {
        if (timeNs == NOW) {
            lastTimeNs = nextRecordTimeNs(lastTimeNs, clock.nanoTime());
        }
        slot.record.stamp(nextSequence, timeNs == NOW ? lastTimeNs : timeNs, seed);
        nextSequence += slot.record.commands();
        publish(slot, Slot.Kind.COMMANDS);
    }

    /**
     * Returns the time for the next record. It is later than the time of every command in the previous record, even if
     * the clock steps back.
     */
    public static long nextRecordTimeNs(long lastTimeNs, long clockNs) {
        return Math.max(lastTimeNs + MAX_COMMANDS_PER_RECORD, clockNs);
    }

    @Override
    public void publish(Slot slot, Slot.Kind kind) {
        slot.markPublished(kind);
        ring.publish(ring.next());
        journalStage.wake();
    }

    /** Returns the last sequence number that has been published. Only the publishing thread may call this. */
    public long lastSequence() {
        return nextSequence - 1;
    }

    /** Returns whether every published slot has been applied. Any thread may call this. */
    public boolean isFullyApplied() {
        return applied.get() == ring.getCursor();
    }

    @Override
    public boolean poll(Consumer<Slot> done) {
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

    @Override
    public int depth() {
        return (int) (ring.getCursor() - returned.get());
    }

    @Override
    public long nextDeadlineNs() {
        return businessStage.nextDeadlineNs();
    }

    @Override
    public @Nullable String limitsDue() {
        return businessStage.limitsDue();
    }

    @Override
    public RulesVersion rulesVersion() {
        return businessStage.rulesVersion();
    }

    @Override
    public boolean isEmpty() {
        return nextSequence == 1;
    }

    @Override
    public int schemaVersion() {
        return MessageHeaderDecoder.SCHEMA_VERSION;
    }

    @Override
    public boolean takesCommands() {
        return true;
    }

    /** Stops the threads. If every slot has been applied, the stop is recorded as clean. */
    @Override
    public void close() {
        try (lock) {
            journalStage.stop();
            businessStage.stop();
            if (failure == null && isFullyApplied()) {
                businessStage.snapshot();
                journal.close();
            }
        } finally {
            journal.abandon();
        }
    }
}
