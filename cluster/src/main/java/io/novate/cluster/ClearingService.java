package io.novate.cluster;

import static java.util.Objects.requireNonNull;

import io.aeron.Aeron;
import io.aeron.ExclusivePublication;
import io.aeron.Image;
import io.aeron.cluster.codecs.CloseReason;
import io.aeron.cluster.service.ClientSession;
import io.aeron.cluster.service.Cluster;
import io.aeron.cluster.service.ClusteredService;
import io.aeron.logbuffer.Header;
import io.novate.codecs.schema.TextLine;
import io.novate.journal.DataDirectory;
import io.novate.journal.DataException;
import io.novate.journal.DayDigest;
import io.novate.server.Pipeline;
import io.novate.server.Slot;
import java.time.LocalDate;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.AgentTerminationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Novate's service in Aeron Cluster. On every node, it passes each committed log entry, in order, to that node's own
 * journal and engine.
 *
 * <p>Aeron calls it on the service container's thread. Other threads may use only {@link #isLeading}, {@link #isOpen},
 * {@link #gatewaySession}, {@link #notices} and the thread-safe methods of {@link #reconciler}.
 */
final class ClearingService implements ClusteredService {
    private static final Logger LOG = LoggerFactory.getLogger(ClearingService.class);

    final NoticeRegistry notices = new NoticeRegistry();
    final JournalReconciler reconciler;

    private final LogEntry entry = new LogEntry();
    private final DataDirectory directory;
    private final ShutdownSignal shutdown;
    private final Runnable wakeGateway;

    /** The Aeron sessions that were opened in the current leadership term, while this node was the leader. */
    private final Set<Long> openSessions = ConcurrentHashMap.newKeySet();

    private @Nullable Cluster cluster;
    private volatile boolean leading;

    /**
     * The Aeron session of this node's own gateway. The node answers logons, resends and subscriptions only for that
     * session.
     */
    volatile long gatewaySession = Aeron.NULL_VALUE;

    ClearingService(DataDirectory directory, Pipeline pipeline, ShutdownSignal shutdown, Runnable wakeGateway) {
        this.directory = directory;
        this.shutdown = shutdown;
        this.wakeGateway = wakeGateway;
        reconciler = new JournalReconciler(directory, pipeline, this::idle);
    }

    boolean isLeading() {
        return leading;
    }

    /**
     * Returns whether an Aeron session is open in this node's current term as leader. If so, every entry before the
     * session opened has been passed to the pipeline, and nothing sent through the session can have been lost.
     */
    boolean isOpen(long session) {
        return leading && openSessions.contains(session);
    }

    @Override
    public void onStart(Cluster started, @Nullable Image snapshot) {
        cluster = started;
        if (snapshot != null) {
            runOrStop(() -> load(snapshot));
        }
    }

    private void load(Image snapshot) {
        while (!snapshot.isEndOfStream()) {
            int read = snapshot.poll(
                    (buffer, offset, length, header) -> runOrStop(() -> restore(buffer, offset, length)), 16);
            if (read == 0 && snapshot.isClosed() && !snapshot.isEndOfStream()) {
                throw DataException.damaged(
                        directory.cluster(),
                        "the log's snapshot ends early; let the node rejoin with an empty directory");
            }
            idle();
        }
    }

    private void restore(DirectBuffer buffer, int offset, int length) {
        read(buffer, offset, length);
        TextLine line = entry.notice();
        if (line.verb().equals("place")) {
            reconciler.restore(line);
        } else {
            onNotice(line);
        }
    }

    @Override
    public void onSessionMessage(
            ClientSession session, long timeNs, DirectBuffer buffer, int offset, int length, Header header) {
        try {
            shutdown.checkRunning();
            switch (read(buffer, offset, length)) {
                case COMMANDS -> reconciler.onCommands(entry.record(), timeNs, session.id());
                case INHERITED -> reconciler.onInherited(entry.record());
                case NOTICE -> onNotice(entry.notice());
                case RESEND -> onRequest(Slot.Kind.RESEND, session);
                case LOGON -> onRequest(Slot.Kind.LOGON, session);
                case SUBSCRIBE -> onRequest(Slot.Kind.SUBSCRIBE, session);
            }
        } catch (RuntimeException | Error e) {
            throw stop(e);
        }
    }

    private LogEntry.Kind read(DirectBuffer buffer, int offset, int length) {
        LogEntry.Kind kind = entry.read(buffer, offset, length);
        if (kind == null) {
            throw DataException.newer(directory.cluster(), "an entry in the log");
        }
        return kind;
    }

    private void onRequest(Slot.Kind kind, ClientSession session) {
        if (session.id() == gatewaySession) {
            reconciler.onRequest(kind, entry.record(), kind == Slot.Kind.SUBSCRIBE ? entry.member() : "", session.id());
        }
    }

    private void onNotice(TextLine notice) {
        if (notices.add(notice)) {
            reconciler.awaitApplied();
            LocalDate date = LocalDate.parse(notice.get("date"));
            DayDigest own = directory.digests().of(date);
            if (own == null || !own.digest().equals(notice.get("digest"))) {
                throw DataException.diverged(
                        directory.digests().file(date),
                        "this node's digest differs from the one that the other two agree on, " + notice.get("digest"));
            }
        } else if (notices.isDisputed(notice)) {
            LOG.warn(
                    "The nodes' digests for {} differ; a node that disagrees with the other two will stop",
                    notice.get("date"));
        }
    }

    @Override
    public void onTakeSnapshot(ExclusivePublication snapshot) {
        runOrStop(() -> Stream.concat(Stream.of(reconciler.snapshot()), notices.all())
                .forEach(line -> {
                    entry.put(line);
                    while (snapshot.offer(entry.buffer, 0, entry.length) < 0) {
                        idle();
                    }
                }));
    }

    @Override
    public void onSessionOpen(ClientSession session, long timeNs) {
        if (leading) {
            openSessions.add(session.id());
        }
    }

    @Override
    public void onSessionClose(ClientSession session, long timeNs, CloseReason reason) {
        openSessions.remove(session.id());
        wakeGateway.run();
    }

    @Override
    public void onRoleChange(Cluster.Role role) {
        openSessions.clear();
        leading = role == Cluster.Role.LEADER;
        wakeGateway.run();
    }

    @Override
    public void onNewLeadershipTermEvent(
            long term,
            long position,
            long timeNs,
            long termBase,
            int leader,
            int logSession,
            TimeUnit unit,
            int version) {
        openSessions.clear();
        wakeGateway.run();
    }

    @Override
    public void onTimerEvent(long correlationId, long timeNs) {
        // Aeron's timers are not used. Deadlines arrive as clock commands, as they do on a single node.
    }

    @Override
    public void onTerminate(Cluster ended) {
        reconciler.close();
    }

    private void idle() {
        shutdown.checkRunning();
        requireNonNull(cluster).idleStrategy().idle();
    }

    private void runOrStop(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            throw stop(e);
        }
    }

    /**
     * Fails the node, and returns the exception that stops Aeron's service thread. With any other exception, Aeron
     * would consume the message and the node would continue without it.
     */
    private AgentTerminationException stop(Throwable cause) {
        shutdown.fail(cause);
        return new AgentTerminationException(cause);
    }
}
