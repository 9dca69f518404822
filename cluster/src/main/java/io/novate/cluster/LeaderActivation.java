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

/**
 * Opens the gateway's session to the log when this node becomes the leader and has taken in the whole log. It runs
 * periodically on a background thread, and the gateway thread collects the session with {@link #take}.
 */
final class LeaderActivation implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(LeaderActivation.class);
    private static final long OPEN_TIMEOUT_NS = TimeUnit.SECONDS.toNanos(5);

    private final AtomicReference<@Nullable AeronCluster> ready = new AtomicReference<>();
    private final DataDirectory directory;
    private final AeronComponents aeron;
    private final ClearingService service;
    private final ShutdownSignal shutdown;
    private final Runnable wakeGateway;

    LeaderActivation(
            DataDirectory directory,
            AeronComponents aeron,
            ClearingService service,
            ShutdownSignal shutdown,
            Runnable wakeGateway) {
        this.directory = directory;
        this.aeron = aeron;
        this.service = service;
        this.shutdown = shutdown;
        this.wakeGateway = wakeGateway;
    }

    /** Returns the newly opened session, or null if there is none. Each session is returned only once. */
    @Nullable
    AeronCluster take() {
        return ready.get() == null ? null : ready.getAndSet(null);
    }

    @Override
    public void run() {
        if (!service.isLeading() || service.gatewaySession != Aeron.NULL_VALUE) {
            return;
        }
        AeronCluster log = null;
        try {
            log = AeronCluster.connect(aeron.gatewayClient());
            if (awaitSessionOpen(log) && seedLogFromJournal(log)) {
                service.gatewaySession = log.clusterSessionId();
                ready.set(log);
                log = null;
                wakeGateway.run();
                LOG.info("This node is the leader, from command {}", service.reconciler.sequence());
            }
        } catch (AeronException lost) {
            LOG.info("The gateway could not connect to the log yet: {}", lost.getMessage());
        } finally {
            CloseHelper.quietClose(log);
        }
    }

    /**
     * Waits for the service to see the session open. That event is in the log, so by then the service has also seen
     * everything that earlier leaders committed.
     */
    private boolean awaitSessionOpen(AeronCluster log) {
        long deadline = System.nanoTime() + OPEN_TIMEOUT_NS;
        while (!service.isOpen(log.clusterSessionId()) && service.isLeading() && deadline - System.nanoTime() > 0) {
            idle();
        }
        return service.isOpen(log.clusterSessionId());
    }

    /**
     * Copies this node's existing journal into the log, when a cluster is seeded from a single node, so that the other
     * nodes receive it. Returns false if leadership was lost meanwhile.
     */
    private boolean seedLogFromJournal(AeronCluster log) {
        JournalReconciler reconciler = service.reconciler;
        long logged = reconciler.sequence();
        if (logged >= reconciler.journalEndAtStart) {
            return true;
        }
        if (reconciler.hasOwnCommands()) {
            throw DataException.diverged(
                    directory.journal(), "it has commands after " + logged + " that the cluster never had");
        }
        LOG.info("Seeding the cluster with commands {} to {}", logged + 1, reconciler.journalEndAtStart);
        LogEntry entry = new LogEntry();
        try (JournalReader journal = new JournalReader(directory, logged, LOG::warn)) {
            while (journal.lastSequence() < reconciler.journalEndAtStart && service.isOpen(log.clusterSessionId())) {
                journal.nextDurable();
                entry.put(LogEntry.Kind.INHERITED, journal.record(), "");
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
        shutdown.checkRunning();
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
    }
}
