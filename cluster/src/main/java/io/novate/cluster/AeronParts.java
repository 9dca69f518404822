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

/** One node's media driver, archive, consensus module and service container, and their settings. */
final class AeronParts implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AeronParts.class);

    /** Followers call an election after this much silence, and a leader steps down after as much from a majority. */
    private static final long LEADER_SILENCE_NS = TimeUnit.MILLISECONDS.toNanos(1200);

    private static final long HEARTBEAT_NS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long ELECTION_NS = TimeUnit.MILLISECONDS.toNanos(600);

    /** A process that is paused for longer than this gives itself up. */
    private static final long PAUSE_NS = TimeUnit.SECONDS.toNanos(60);

    private static final int TERM_BYTES = 1 << 20;
    private static final int SEGMENT_BYTES = 64 << 20;
    private static final int RECEIVE_BYTES = 4 << 20;
    private static final int MTU = 8192;
    private static final String IPC = "aeron:ipc?term-length=64k";

    /** Force the data, and for the catalog and the elections' state the metadata too. */
    private static final int SYNC_DATA = 1;

    private static final int SYNC_ALL = 2;

    private static final long CLOSING_SECONDS = 10;

    static {
        // Each part makes a client of its own, and this is the one way to reach them all.
        System.setProperty("aeron.driver.timeout", Long.toString(TimeUnit.NANOSECONDS.toMillis(PAUSE_NS)));
    }

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final Path folder;
    private final Nodes nodes;
    private final int node;
    private final ShutdownSignal fate;
    private @Nullable ConsensusModule consensus;

    AeronParts(Path folder, Nodes nodes, int node, ShutdownSignal fate) {
        this.folder = folder.toAbsolutePath();
        this.nodes = nodes;
        this.node = node;
        this.fate = fate;
    }

    /** The caller holds the data directory's lock. */
    void start(ClusteredService service) throws IOException {
        Files.createDirectories(
                folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        // They only say that a process is alive, and after a kill would go on saying so for many seconds.
        IoUtil.delete(folder.resolve("marks").toFile(), false);
        Signals.restore();
        parts.push(MediaDriver.launch(driver()));
        parts.push(Archive.launch(archive()));
        consensus = ConsensusModule.launch(consensus());
        parts.push(consensus);
        parts.push(ClusteredServiceContainer.launch(container(service)));
    }

    private String driverFolder() {
        return folder.resolve("marks/driver").toString();
    }

    /** As much as the system allows. */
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
                // A window as large as the buffer overflows it, and each loss stalls the log.
                .initialWindowLength(buffer / 2)
                .aeronDirectoryName(driverFolder())
                .dirDeleteOnStart(true)
                .dirDeleteOnShutdown(true)
                .threadingMode(ThreadingMode.SHARED)
                .sharedIdleStrategy(idler())
                .termBufferSparseFile(true)
                .publicationTermBufferLength(TERM_BYTES)
                .ipcTermBufferLength(TERM_BYTES)
                .mtuLength(MTU)
                .ipcMtuLength(MTU)
                .clientLivenessTimeoutNs(PAUSE_NS)
                .publicationUnblockTimeoutNs(2 * PAUSE_NS)
                .errorHandler(this::onError);
    }

    private Archive.Context archive() {
        return new Archive.Context()
                .aeronDirectoryName(driverFolder())
                .archiveDir(folder.resolve("archive").toFile())
                .markFileDir(folder.resolve("marks").toFile())
                .archiveId(node)
                .connectTimeoutNs(PAUSE_NS)
                .controlChannel("aeron:udp?term-length=64k|endpoint=" + nodes.endpoint(node, Nodes.Port.ARCHIVE))
                .localControlChannel(IPC)
                .replicationChannel(anyPort())
                .archiveClientContext(new AeronArchive.Context().controlResponseChannel(anyPort() + "|term-length=64k"))
                .recordingEventsEnabled(false)
                .threadingMode(ArchiveThreadingMode.SHARED)
                .idleStrategySupplier(AeronParts::idler)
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
                .leaderHeartbeatTimeoutNs(LEADER_SILENCE_NS)
                .electionTimeoutNs(ELECTION_NS)
                .electionStatusIntervalNs(HEARTBEAT_NS / 2)
                .startupCanvassTimeoutNs(2 * LEADER_SILENCE_NS)
                .maxConcurrentSessions(64)
                .idleStrategySupplier(AeronParts::idler)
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
                .idleStrategySupplier(AeronParts::idler)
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

    /** For the door. Only the leader listens to its own process, so no other node's door can reach the log. */
    AeronCluster.Context doorClient() {
        return client().ingressChannel("aeron:ipc").egressChannel(IPC);
    }

    /** For notices, which any node may send. */
    AeronCluster.Context noticeClient() {
        return client().ingressChannel("aeron:udp?term-length=64k")
                .ingressEndpoints(nodes.ingressEndpoints())
                .egressChannel(anyPort() + "|term-length=64k");
    }

    private AeronCluster.Context client() {
        return new AeronCluster.Context()
                .aeronDirectoryName(driverFolder())
                .messageTimeoutNs(2 * LEADER_SILENCE_NS)
                .idleStrategy(new SleepingMillisIdleStrategy(1))
                .errorHandler(problem -> LOG.debug("A client of the cluster: {}", problem.toString()));
    }

    /** Has the leader put a snapshot in the log, which every node then takes. Returns false if it cannot now. */
    boolean requestSnapshot() {
        return ClusterControl.ToggleState.SNAPSHOT.toggle(
                requireNonNull(consensus).context().controlToggleCounter());
    }

    long snapshots() {
        return requireNonNull(consensus).context().snapshotCounter().get();
    }

    /** Whether an election is under way, which includes catching up afterwards. */
    boolean isElecting() {
        return ElectionState.get(requireNonNull(consensus).context().electionStateCounter()) != ElectionState.CLOSED;
    }

    private static IdleStrategy idler() {
        return new BackoffIdleStrategy(0, 0, TimeUnit.MICROSECONDS.toNanos(50), TimeUnit.MILLISECONDS.toNanos(4));
    }

    /**
     * Most are the ordinary events of an election, which Aeron recovers from. A failed write or flush is never retried.
     */
    private void onError(Throwable problem) {
        boolean ofDisk = false;
        for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
            ofDisk |= cause instanceof ArchiveException archive
                    && (archive.errorCode() == ArchiveException.STORAGE_SPACE
                            || archive.getCause() instanceof IOException);
        }
        if (ofDisk) {
            fate.fail(DataException.cannotWrite(folder, problem));
        } else if (problem instanceof AgentTerminationException
                || problem instanceof Error
                || AeronException.isFatal(problem)) {
            stop(problem);
        } else if (fate.isRunning()) {
            LOG.info("Aeron: {}", problem.getMessage());
        }
    }

    private void stop(Throwable cause) {
        fate.fail(DataException.nodeStopped(folder, cause));
    }

    /** After a failure a part may wait for another that has gone. All that matters is on disk, so it is left behind. */
    @Override
    public void close() {
        Thread closer = new Thread(() -> CloseHelper.quietCloseAll(parts), "novate-closing");
        closer.setDaemon(true);
        closer.start();
        try {
            TimeUnit.SECONDS.timedJoin(closer, CLOSING_SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
