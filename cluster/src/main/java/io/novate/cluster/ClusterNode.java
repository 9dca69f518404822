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
 * One of a cluster's nodes, as the door sees it. A slot goes into the replicated log; once a majority has it on disk,
 * every node journals and applies its own copy; and the leader's copy brings the answers back.
 */
public final class ClusterNode implements Sequencer {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterNode.class);
    private static final long SUCCESSION_MS = 20;
    private static final long HERALD_MS = 500;
    private static final long SCHEMA_POLL_MS = 200;

    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(4, task -> {
        Thread thread = new Thread(task, "novate-cluster");
        thread.setDaemon(true);
        return thread;
    });
    private final Consumer<Slot> onApplied = this::onApplied;
    private final DataDirectory directory;
    private final Pipeline pipeline;
    private final ShutdownSignal fate;
    private final ClearingService service;
    private final AeronParts aeron;
    private final LeaderActivation succession;
    private final CommonSchemaVersion commonSchema;
    private @Nullable ControlPort control;
    private volatile @Nullable Outgoing outgoing;
    private Consumer<Slot> door = slot -> {};

    private ClusterNode(DataDirectory directory, Nodes nodes, int node, Pipeline pipeline, Runnable wakeGateway) {
        this.directory = directory;
        this.pipeline = pipeline;
        fate = new ShutdownSignal(wakeGateway);
        service = new ClearingService(directory, pipeline, fate, wakeGateway);
        commonSchema = new CommonSchemaVersion(nodes, pipeline::rulesVersion, service::isLeading);
        aeron = new AeronParts(directory.cluster(), nodes, node, fate);
        succession = new LeaderActivation(directory, aeron, service, fate, wakeGateway);
    }

    /**
     * Recovers a directory, and joins the cluster as one of its nodes, counted from 0.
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
            opened.fate.throwFailure();
            throw e instanceof DataException data ? data : new UncheckedIOException(new IOException(e.getMessage(), e));
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Each task reports its own failure.
    private void join(Nodes nodes, int node) throws IOException {
        ControlPort port = new ControlPort(nodes.control(node));
        control = port;
        aeron.start(service);
        threads.scheduleWithFixedDelay(guarded(succession), 0, SUCCESSION_MS, TimeUnit.MILLISECONDS);
        threads.scheduleWithFixedDelay(
                guarded(new DigestAndRevocationPublisher(directory, node, aeron, service)),
                0,
                HERALD_MS,
                TimeUnit.MILLISECONDS);
        threads.scheduleWithFixedDelay(guarded(commonSchema), 0, SCHEMA_POLL_MS, TimeUnit.MILLISECONDS);
        threads.execute(guarded(() -> port.serve(this::status, aeron::requestSnapshot)));
    }

    private Runnable guarded(Runnable task) {
        return () -> {
            try {
                task.run();
            } catch (RuntimeException | Error e) {
                fate.fail(e);
            }
        };
    }

    private NodeStatus status() {
        DayDigest latest = directory.digests().latest();
        NodeStatus.Role role =
                aeron.isElecting() || service.isLeading() ? NodeStatus.Role.JOINING : NodeStatus.Role.FOLLOWER;
        return new NodeStatus(
                takesCommands() ? NodeStatus.Role.LEADER : role,
                service.transcript.sequence(),
                latest == null ? "" : latest.date().toString(),
                latest == null ? "" : latest.digest(),
                aeron.snapshots(),
                MessageHeaderDecoder.SCHEMA_VERSION,
                rulesVersion().number());
    }

    @Override
    public @Nullable Slot freeSlot() {
        Outgoing open = outgoing;
        return open == null ? null : open.freeSlot();
    }

    @Override
    public void publishCommands(Slot slot, long timeNs, long seed) {
        slot.record.stamp(0, timeNs, seed);
        if (isEmpty()) {
            // The log states the starting version, so that every node, now or later, starts at the same one.
            slot.record.markAsFirst();
        }
        publish(slot, Slot.Kind.COMMANDS);
    }

    @Override
    public void publish(Slot slot, Slot.Kind kind) {
        slot.markPublished(kind);
        requireNonNull(outgoing)
                .publish(
                        switch (kind) {
                            case COMMANDS -> Entry.Kind.COMMANDS;
                            case RESEND -> Entry.Kind.RESEND;
                            case LOGON -> Entry.Kind.LOGON;
                            case SUBSCRIBE -> Entry.Kind.SUBSCRIBE;
                            case SNAPSHOT, ABANDONED ->
                                throw new IllegalArgumentException("a door does not publish " + kind);
                        });
    }

    @Override
    public boolean poll(Consumer<Slot> done) {
        fate.throwFailure();
        door = done;
        boolean any = pipeline.poll(onApplied);
        Outgoing open = outgoing;
        if (open == null) {
            AeronCluster log = succession.take();
            outgoing = log == null ? null : new Outgoing(log);
        } else if (open.isBroken() || !service.isOpen(open.session())) {
            stepDown(open);
            return true;
        } else {
            open.send();
        }
        return any;
    }

    private void onApplied(Slot copy) {
        Outgoing open = outgoing;
        if (open != null && copy.source == open.session()) {
            Slot own = open.takeOldest();
            own.takeResultFrom(copy);
            door.accept(own);
        } else {
            door.accept(copy);
        }
    }

    /**
     * What is unanswered may or may not be committed. Its senders find out from the next leader, by sending it again.
     */
    private void stepDown(Outgoing open) {
        LOG.info("This node has ceased to lead");
        outgoing = null;
        while (open.depth() > 0) {
            Slot slot = open.takeOldest();
            slot.abandon();
            door.accept(slot);
        }
        threads.execute(() -> {
            open.close();
            service.doorSession = Aeron.NULL_VALUE;
        });
    }

    @Override
    public int depth() {
        Outgoing open = outgoing;
        return open == null ? 0 : open.depth();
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
        return service.transcript.isEmpty();
    }

    @Override
    public int schemaVersion() {
        return commonSchema.get();
    }

    @Override
    public boolean takesCommands() {
        return outgoing != null;
    }

    @Override
    public void close() {
        fate.beginClosing();
        CloseHelper.quietClose(control);
        threads.shutdown();
        try {
            threads.awaitTermination(10, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        CloseHelper.quietCloseAll(outgoing, succession.take(), aeron);
        pipeline.close();
    }
}
