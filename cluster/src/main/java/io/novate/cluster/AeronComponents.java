package io.novate.cluster;

import static java.util.Objects.requireNonNull;

import io.aeron.archive.Archive;
import io.aeron.archive.ArchiveThreadingMode;
import io.aeron.archive.checksum.Checksums;
import io.aeron.archive.client.AeronArchive;
import io.aeron.archive.client.ArchiveException;
import io.aeron.cluster.ClusterControl;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.ElectionState;
import io.aeron.cluster.NanosecondClusterClock;
import io.aeron.cluster.client.AeronCluster;
import io.aeron.cluster.service.ClusteredService;
import io.aeron.cluster.service.ClusteredServiceContainer;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import io.aeron.exceptions.AeronException;
import io.novate.journal.DataException;
import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.agrona.CloseHelper;
import org.agrona.IoUtil;
import org.agrona.concurrent.AgentTerminationException;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.NoOpLock;
import org.agrona.concurrent.SleepingMillisIdleStrategy;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Configures, starts and stops one node's Aeron components: the media driver, the archive, the consensus module and the
 * service container. After {@link #start} has returned, the node's background threads may all query it.
 */
final class AeronComponents implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AeronComponents.class);

    /**
     * Followers start an election after this long without a message from the leader. A leader steps down after this
     * long without a message from a majority.
     */
    private static final long LEADER_TIMEOUT_NS = TimeUnit.MILLISECONDS.toNanos(1200);

    private static final long HEARTBEAT_NS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long ELECTION_NS = TimeUnit.MILLISECONDS.toNanos(600);

    /**
     * The longest pause that a node survives. If its process is paused for longer, Aeron times out and the node stops.
     */
    private static final long MAX_PAUSE_NS = TimeUnit.SECONDS.toNanos(60);

    private static final int TERM_BYTES = 1 << 20;
    private static final int SEGMENT_BYTES = 64 << 20;
    private static final int RECEIVE_BYTES = 4 << 20;
    private static final int MTU = 8192;
    private static final String IPC = "aeron:ipc?term-length=64k";

    /**
     * Aeron's sync level that forces a file's data. The catalog and the election state use {@link #SYNC_ALL}, which
     * also forces metadata.
     */
    private static final int SYNC_DATA = 1;

    private static final int SYNC_ALL = 2;

    private static final long CLOSE_TIMEOUT_SECONDS = 10;

    static {
        // Each component creates its own Aeron client, and only this property sets the timeout of all of them.
        System.setProperty("aeron.driver.timeout", Long.toString(TimeUnit.NANOSECONDS.toMillis(MAX_PAUSE_NS)));
    }

    private final Deque<AutoCloseable> components = new ArrayDeque<>();
    private final Path folder;
    private final Nodes nodes;
    private final int node;
    private final ShutdownSignal shutdown;
    private @Nullable ConsensusModule consensus;

    AeronComponents(Path folder, Nodes nodes, int node, ShutdownSignal shutdown) {
        this.folder = folder.toAbsolutePath();
        this.nodes = nodes;
        this.node = node;
        this.shutdown = shutdown;
    }

    /** Starts the components. The caller must hold the data directory's lock. */
    void start(ClusteredService service) throws IOException {
        Files.createDirectories(
                folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        // Aeron's mark files only show that a process is alive. After a kill they would still say so for many seconds,
        // and block the restart.
        IoUtil.delete(folder.resolve("marks").toFile(), false);
        ExitOnSignal.install();
        components.push(MediaDriver.launch(driver()));
        components.push(Archive.launch(archive()));
        consensus = ConsensusModule.launch(consensus());
        components.push(consensus);
        components.push(ClusteredServiceContainer.launch(container(service)));
    }

    private String driverFolder() {
        return folder.resolve("marks/driver").toString();
    }

    /** Returns the largest receive buffer that the operating system allows, up to {@link #RECEIVE_BYTES}. */
    private static int receiveBuffer() throws IOException {
        try (DatagramChannel probe = DatagramChannel.open()) {
            return Math.min(
                    RECEIVE_BYTES,
                    probe.setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BYTES)
                            .getOption(StandardSocketOptions.SO_RCVBUF));
        }
    }

    private MediaDriver.Context driver() throws IOException {
        int buffer = receiveBuffer();
        return new MediaDriver.Context()
                .socketRcvbufLength(buffer)
                // A window as large as the buffer would overflow it, and each lost packet stalls the log.
                .initialWindowLength(buffer / 2)
                .aeronDirectoryName(driverFolder())
                .dirDeleteOnStart(true)
                .dirDeleteOnShutdown(true)
                .threadingMode(ThreadingMode.SHARED)
                .sharedIdleStrategy(idleStrategy())
                .termBufferSparseFile(true)
                .publicationTermBufferLength(TERM_BYTES)
                .ipcTermBufferLength(TERM_BYTES)
                .mtuLength(MTU)
                .ipcMtuLength(MTU)
                .clientLivenessTimeoutNs(MAX_PAUSE_NS)
                .publicationUnblockTimeoutNs(2 * MAX_PAUSE_NS)
                .errorHandler(this::onError);
    }

    private Archive.Context archive() {
        return new Archive.Context()
                .aeronDirectoryName(driverFolder())
                .archiveDir(folder.resolve("archive").toFile())
                .markFileDir(folder.resolve("marks").toFile())
                .archiveId(node)
                .connectTimeoutNs(MAX_PAUSE_NS)
                .controlChannel("aeron:udp?term-length=64k|endpoint=" + nodes.endpoint(node, Nodes.Port.ARCHIVE))
                .localControlChannel(IPC)
                .replicationChannel(anyPort())
                .archiveClientContext(new AeronArchive.Context().controlResponseChannel(anyPort() + "|term-length=64k"))
                .recordingEventsEnabled(false)
                .threadingMode(ArchiveThreadingMode.SHARED)
                .idleStrategySupplier(AeronComponents::idleStrategy)
                .segmentFileLength(SEGMENT_BYTES)
                .fileSyncLevel(SYNC_DATA)
                .catalogFileSyncLevel(SYNC_ALL)
                .recordChecksum(Checksums.crc32c())
                .replayChecksum(Checksums.crc32c())
                .errorHandler(this::onError);
    }

    private ConsensusModule.Context consensus() {
        return new ConsensusModule.Context()
                .aeronDirectoryName(driverFolder())
                .clusterDir(folder.resolve("consensus").toFile())
                .markFileDir(folder.resolve("marks").toFile())
                .clusterMemberId(node)
                .clusterMembers(nodes.members())
                .ingressChannel("aeron:udp?term-length=64k")
                .isIpcIngressAllowed(true)
                .logChannel("aeron:udp?term-length=4m")
                .replicationChannel(anyPort())
                .archiveContext(localArchive())
                .clusterClock(new NanosecondClusterClock())
                .fileSyncLevel(SYNC_ALL)
                .leaderHeartbeatIntervalNs(HEARTBEAT_NS)
                .leaderHeartbeatTimeoutNs(LEADER_TIMEOUT_NS)
                .electionTimeoutNs(ELECTION_NS)
                .electionStatusIntervalNs(HEARTBEAT_NS / 2)
                .startupCanvassTimeoutNs(2 * LEADER_TIMEOUT_NS)
                .maxConcurrentSessions(64)
                .idleStrategySupplier(AeronComponents::idleStrategy)
                .terminationHook(() -> stop(new IllegalStateException("the consensus module has ended")))
                .errorHandler(this::onError);
    }

    private ClusteredServiceContainer.Context container(ClusteredService service) {
        return new ClusteredServiceContainer.Context()
                .aeronDirectoryName(driverFolder())
                .clusterDir(folder.resolve("consensus").toFile())
                .markFileDir(folder.resolve("marks").toFile())
                .archiveContext(localArchive())
                .clusteredService(service)
                .idleStrategySupplier(AeronComponents::idleStrategy)
                .terminationHook(() -> stop(new IllegalStateException("the cluster's service has ended")))
                .errorHandler(this::onError);
    }

    private AeronArchive.Context localArchive() {
        return new AeronArchive.Context()
                .aeronDirectoryName(driverFolder())
                .controlRequestChannel(IPC)
                .controlResponseChannel(IPC)
                .lock(NoOpLock.INSTANCE);
    }

    private String anyPort() {
        return "aeron:udp?endpoint=" + nodes.host(node) + ":0";
    }

    /**
     * Returns the client settings for this node's gateway. The client uses IPC, which only a leader listens to, so a
     * follower's gateway cannot reach the log.
     */
    AeronCluster.Context gatewayClient() {
        return client().ingressChannel("aeron:ipc").egressChannel(IPC);
    }

    /** Returns the client settings for sending notices. The client uses UDP, because any node may send them. */
    AeronCluster.Context noticeClient() {
        return client().ingressChannel("aeron:udp?term-length=64k")
                .ingressEndpoints(nodes.ingressEndpoints())
                .egressChannel(anyPort() + "|term-length=64k");
    }

    private AeronCluster.Context client() {
        return new AeronCluster.Context()
                .aeronDirectoryName(driverFolder())
                .messageTimeoutNs(2 * LEADER_TIMEOUT_NS)
                .idleStrategy(new SleepingMillisIdleStrategy(1))
                .errorHandler(problem -> LOG.debug("A cluster client reported an error: {}", problem.toString()));
    }

    /**
     * Asks the leader to put a snapshot request in the log, which every node then carries out. Returns false if the
     * request cannot be made now.
     */
    boolean requestSnapshot() {
        return ClusterControl.ToggleState.SNAPSHOT.toggle(
                requireNonNull(consensus).context().controlToggleCounter());
    }

    long snapshots() {
        return requireNonNull(consensus).context().snapshotCounter().get();
    }

    /**
     * Returns whether an election is in progress. That includes the time that this node takes to catch up afterwards.
     */
    boolean isElecting() {
        return ElectionState.get(requireNonNull(consensus).context().electionStateCounter()) != ElectionState.CLOSED;
    }

    private static IdleStrategy idleStrategy() {
        return new BackoffIdleStrategy(0, 0, TimeUnit.MICROSECONDS.toNanos(50), TimeUnit.MILLISECONDS.toNanos(4));
    }

    /**
     * Handles an error from any Aeron component. Most are normal during an election, and Aeron recovers from them. A
     * failed write or flush is never retried: it stops the node, as a fatal error does.
     */
    private void onError(Throwable problem) {
        boolean isDiskFailure = false;
        for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
            isDiskFailure |= cause instanceof ArchiveException archive
                    && (archive.errorCode() == ArchiveException.STORAGE_SPACE
                            || archive.getCause() instanceof IOException);
        }
        if (isDiskFailure) {
            shutdown.fail(DataException.cannotWrite(folder, problem));
        } else if (problem instanceof AgentTerminationException
                || problem instanceof Error
                || AeronException.isFatal(problem)) {
            stop(problem);
        } else if (shutdown.isRunning()) {
            LOG.info("Aeron: {}", problem.getMessage());
        }
    }

    private void stop(Throwable cause) {
        shutdown.fail(DataException.nodeStopped(folder, cause));
    }

    /**
     * Closes the components, but waits only a limited time. After a failure, one component may wait for another that
     * has already stopped. It is safe to leave it, because all that matters is on disk.
     */
    @Override
    public void close() {
        Thread closer = new Thread(() -> CloseHelper.quietCloseAll(components), "novate-closing");
        closer.setDaemon(true);
        closer.start();
        try {
            TimeUnit.SECONDS.timedJoin(closer, CLOSE_TIMEOUT_SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
