package io.novate.cluster;

import static java.util.Objects.requireNonNull;

import io.aeron.Aeron;
import io.aeron.cluster.client.AeronCluster;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.sbe.MessageHeaderDecoder;
import io.novate.journal.DataDirectory;
import io.novate.journal.DataException;
import io.novate.journal.DayDigest;
import io.novate.replay.ProgressMonitor;
import io.novate.server.Pipeline;
import io.novate.server.PipelineSettings;
import io.novate.server.Sequencer;
import io.novate.server.Slot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One node of a cluster, as the gateway's {@link Sequencer}. A published slot goes into the replicated log. When a
 * majority has it on disk, every node journals and applies its own copy, and the leader's copy supplies the answers.
 *
 * <p>Only the gateway thread may call the {@code Sequencer} methods. Leader activation, notices, schema polling and the
 * control port run on a pool of background threads.
 */
public final class ClusterNode implements Sequencer {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterNode.class);
    private static final long LEADER_ACTIVATION_POLL_MS = 20;
    private static final long NOTICE_POLL_MS = 500;
    private static final long SCHEMA_POLL_MS = 200;

    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(4, task -> {
        Thread thread = new Thread(task, "novate-cluster");
        thread.setDaemon(true);
        return thread;
    });
    private final Consumer<Slot> onApplied = this::onApplied;
    private final DataDirectory directory;
    private final Pipeline pipeline;
    private final ShutdownSignal shutdown;
    private final ClearingService service;
    private final AeronComponents aeron;
    private final LeaderActivation leaderActivation;
    private final CommonSchemaVersion commonSchema;
    private @Nullable ControlPort control;
    private volatile @Nullable LogPublisher logPublisher;
    private Consumer<Slot> gatewayCallback = slot -> {};

    private ClusterNode(DataDirectory directory, Nodes nodes, int node, Pipeline pipeline, Runnable wakeGateway) {
        this.directory = directory;
        this.pipeline = pipeline;
        shutdown = new ShutdownSignal(wakeGateway);
        service = new ClearingService(directory, pipeline, shutdown, wakeGateway);
        commonSchema = new CommonSchemaVersion(nodes, pipeline::rulesVersion, service::isLeading);
        aeron = new AeronComponents(directory.cluster(), nodes, node, shutdown);
        leaderActivation = new LeaderActivation(directory, aeron, service, shutdown, wakeGateway);
    }

    /**
     * Recovers a directory, and joins the cluster. Nodes are numbered from 0.
     *
     * @throws UncheckedIOException if the node's ports cannot be used
     */
    public static ClusterNode open(
            DataDirectory directory,
            Nodes nodes,
            int node,
            PipelineSettings settings,
            ProgressMonitor monitor,
            Runnable wakeGateway) {
        ClusterNode opened = new ClusterNode(
                directory, nodes, node, Pipeline.open(directory, settings, monitor, wakeGateway), wakeGateway);
        try {
            opened.join(nodes, node);
            return opened;
        } catch (IOException | RuntimeException e) {
            opened.close();
            opened.shutdown.throwFailure();
            throw e instanceof DataException data ? data : new UncheckedIOException(new IOException(e.getMessage(), e));
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Each task reports its own failure.
    private void join(Nodes nodes, int node) throws IOException {
        ControlPort port = new ControlPort(nodes.control(node));
        control = port;
        aeron.start(service);
        threads.scheduleWithFixedDelay(
                stopNodeOnFailure(leaderActivation), 0, LEADER_ACTIVATION_POLL_MS, TimeUnit.MILLISECONDS);
        threads.scheduleWithFixedDelay(
                stopNodeOnFailure(new DigestAndRevocationPublisher(directory, node, aeron, service)),
                0,
                NOTICE_POLL_MS,
                TimeUnit.MILLISECONDS);
        threads.scheduleWithFixedDelay(stopNodeOnFailure(commonSchema), 0, SCHEMA_POLL_MS, TimeUnit.MILLISECONDS);
        threads.execute(stopNodeOnFailure(() -> port.serve(this::status, aeron::requestSnapshot)));
    }

    private Runnable stopNodeOnFailure(Runnable task) {
        return () -> {
            try {
                task.run();
            } catch (RuntimeException | Error e) {
                shutdown.fail(e);
            }
        };
    }

    private NodeStatus status() {
        DayDigest latest = directory.digests().latest();
        NodeStatus.Role role =
                aeron.isElecting() || service.isLeading() ? NodeStatus.Role.JOINING : NodeStatus.Role.FOLLOWER;
        return new NodeStatus(
                takesCommands() ? NodeStatus.Role.LEADER : role,
                service.reconciler.sequence(),
                latest == null ? "" : latest.date().toString(),
                latest == null ? "" : latest.digest(),
                aeron.snapshots(),
                MessageHeaderDecoder.SCHEMA_VERSION,
                rulesVersion().number());
    }

    @Override
    public @Nullable Slot freeSlot() {
        LogPublisher publisher = logPublisher;
        return publisher == null ? null : publisher.freeSlot();
    }

    @Override
    public void publishCommands(Slot slot, long timeNs, long seed) {
        slot.record.stamp(0, timeNs, seed);
        if (isEmpty()) {
            // The log records the starting rules version, so that every node, now or later, starts at the same one.
            slot.record.markAsFirst();
        }
        publish(slot, Slot.Kind.COMMANDS);
    }

    @Override
    public void publish(Slot slot, Slot.Kind kind) {
        slot.markPublished(kind);
        requireNonNull(logPublisher)
                .publish(
                        switch (kind) {
                            case COMMANDS -> LogEntry.Kind.COMMANDS;
                            case RESEND -> LogEntry.Kind.RESEND;
                            case LOGON -> LogEntry.Kind.LOGON;
                            case SUBSCRIBE -> LogEntry.Kind.SUBSCRIBE;
                            case SNAPSHOT, ABANDONED ->
                                throw new IllegalArgumentException("a gateway does not publish " + kind);
                        });
    }

    @Override
    public boolean poll(Consumer<Slot> done) {
        shutdown.throwFailure();
        gatewayCallback = done;
        boolean any = pipeline.poll(onApplied);
        LogPublisher publisher = logPublisher;
        if (publisher == null) {
            AeronCluster log = leaderActivation.take();
            logPublisher = log == null ? null : new LogPublisher(log);
        } else if (publisher.isBroken() || !service.isOpen(publisher.session())) {
            stepDown(publisher);
            return true;
        } else {
            publisher.send();
        }
        return any;
    }

    private void onApplied(Slot copy) {
        LogPublisher publisher = logPublisher;
        if (publisher != null && copy.source == publisher.session()) {
            Slot own = publisher.takeOldest();
            own.takeResultFrom(copy);
            gatewayCallback.accept(own);
        } else {
            gatewayCallback.accept(copy);
        }
    }

    /**
     * Returns every unanswered slot as abandoned, after this node has lost leadership. Their commands may or may not be
     * committed. The senders find out by resending them to the next leader.
     */
    private void stepDown(LogPublisher publisher) {
        LOG.info("This node is no longer the leader");
        logPublisher = null;
        while (publisher.depth() > 0) {
            Slot slot = publisher.takeOldest();
            slot.abandon();
            gatewayCallback.accept(slot);
        }
        threads.execute(() -> {
            publisher.close();
            service.gatewaySession = Aeron.NULL_VALUE;
        });
    }

    @Override
    public int depth() {
        LogPublisher publisher = logPublisher;
        return publisher == null ? 0 : publisher.depth();
    }

    @Override
    public long nextDeadlineNs() {
        return pipeline.nextDeadlineNs();
    }

    @Override
    public @Nullable String limitsDue() {
        return pipeline.limitsDue();
    }

    @Override
    public RulesVersion rulesVersion() {
        return pipeline.rulesVersion();
    }

    @Override
    public boolean isEmpty() {
        return service.reconciler.isEmpty();
    }

    @Override
    public int schemaVersion() {
        return commonSchema.get();
    }

    @Override
    public boolean takesCommands() {
        return logPublisher != null;
    }

    @Override
    public void close() {
        shutdown.beginClosing();
        CloseHelper.quietClose(control);
        threads.shutdown();
        try {
            threads.awaitTermination(10, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        CloseHelper.quietCloseAll(logPublisher, leaderActivation.take(), aeron);
        pipeline.close();
    }
}
