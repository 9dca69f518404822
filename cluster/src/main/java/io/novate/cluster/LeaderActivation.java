package io.novate.cluster;

import io.aeron.Aeron;
import io.aeron.cluster.client.AeronCluster;
import io.aeron.exceptions.AeronException;
import io.novate.journal.DataDirectory;
import io.novate.journal.DataException;
import io.novate.journal.JournalReader;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens the node's door when it comes to lead, once it has applied the whole log. It runs on a thread of its own. */
final class LeaderActivation implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(LeaderActivation.class);
    private static final long PATIENCE_NS = TimeUnit.SECONDS.toNanos(5);

    private final AtomicReference<@Nullable AeronCluster> ready = new AtomicReference<>();
    private final DataDirectory directory;
    private final AeronParts aeron;
    private final ClearingService service;
    private final ShutdownSignal fate;
    private final Runnable wakeGateway;

    LeaderActivation(
            DataDirectory directory,
            AeronParts aeron,
            ClearingService service,
            ShutdownSignal fate,
            Runnable wakeGateway) {
        this.directory = directory;
        this.aeron = aeron;
        this.service = service;
        this.fate = fate;
        this.wakeGateway = wakeGateway;
    }

    /** The way into the log, once, if there is a new one. */
    @Nullable
    AeronCluster take() {
        return ready.get() == null ? null : ready.getAndSet(null);
    }

    @Override
    public void run() {
        if (!service.isLeading() || service.doorSession != Aeron.NULL_VALUE) {
            return;
        }
        AeronCluster log = null;
        try {
            log = AeronCluster.connect(aeron.doorClient());
            if (awaitOpening(log) && bequeath(log)) {
                service.doorSession = log.clusterSessionId();
                ready.set(log);
                log = null;
                wakeGateway.run();
                LOG.info("This node leads, from command {}", service.transcript.sequence());
            }
        } catch (AeronException lost) {
            LOG.info("The door could not be opened yet: {}", lost.getMessage());
        } finally {
            CloseHelper.quietClose(log);
        }
    }

    /** The opening is in the log, so once the service has seen it, it has seen all that earlier leaders committed. */
    private boolean awaitOpening(AeronCluster log) {
        long deadline = System.nanoTime() + PATIENCE_NS;
        while (!service.isOpen(log.clusterSessionId()) && service.isLeading() && deadline - System.nanoTime() > 0) {
            idle();
        }
        return service.isOpen(log.clusterSessionId());
    }

    /** A cluster that is seeded from a single node has that journal put into its log first, for nodes that lack it. */
    private boolean bequeath(AeronCluster log) {
        JournalReconciler transcript = service.transcript;
        long logged = transcript.sequence();
        if (logged >= transcript.journalled) {
            return true;
        }
        if (transcript.hasBegun()) {
            throw DataException.diverged(
                    directory.journal(), "it has commands after " + logged + " that the cluster never had");
        }
        LOG.info("Seeding the cluster with commands {} to {}", logged + 1, transcript.journalled);
        Entry entry = new Entry();
        try (JournalReader journal = new JournalReader(directory, logged, LOG::warn)) {
            while (journal.lastSequence() < transcript.journalled && service.isOpen(log.clusterSessionId())) {
                journal.nextDurable();
                entry.put(Entry.Kind.INHERITED, journal.record(), "");
                while (journal.lastSequence() > logged
                        && log.offer(entry.buffer, 0, entry.length) < 0
                        && service.isOpen(log.clusterSessionId())) {
                    idle();
                }
            }
        }
        return service.isOpen(log.clusterSessionId());
    }

    private void idle() {
        fate.checkRunning();
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
    }
}
