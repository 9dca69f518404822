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
 * Novate as a service of Aeron Cluster: every node hands each committed entry, in order, to its own journal and engine.
 */
final class ClearingService implements ClusteredService {
    private static final Logger LOG = LoggerFactory.getLogger(ClearingService.class);

    final Notices notices = new Notices();
    final JournalReconciler transcript;

    private final Entry entry = new Entry();
    private final DataDirectory directory;
    private final ShutdownSignal fate;
    private final Runnable wakeGateway;

    /** The sessions that have been opened in this term, while this node has led. */
    private final Set<Long> openSessions = ConcurrentHashMap.newKeySet();

    private @Nullable Cluster cluster;
    private volatile boolean leading;

    /** The session of this node's own door. Others' questions are not this node's to answer. */
    volatile long doorSession = Aeron.NULL_VALUE;

    ClearingService(DataDirectory directory, Pipeline pipeline, ShutdownSignal fate, Runnable wakeGateway) {
        this.directory = directory;
        this.fate = fate;
        this.wakeGateway = wakeGateway;
        transcript = new JournalReconciler(directory, pipeline, this::idle);
    }

    boolean isLeading() {
        return leading;
    }

    /** Whether all before a session's opening has been handed on, and nothing sent through it can have been lost. */
    boolean isOpen(long session) {
        return leading && openSessions.contains(session);
    }

    @Override
    public void onStart(Cluster started, @Nullable Image snapshot) {
        cluster = started;
        if (snapshot != null) {
            guarded(() -> load(snapshot));
        }
    }

    private void load(Image snapshot) {
        while (!snapshot.isEndOfStream()) {
            int read = snapshot.poll(
                    (buffer, offset, length, header) -> guarded(() -> restore(buffer, offset, length)), 16);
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
            transcript.restore(line);
        } else {
            onNotice(line);
        }
    }

    @Override
    public void onSessionMessage(
            ClientSession session, long timeNs, DirectBuffer buffer, int offset, int length, Header header) {
        try {
            fate.checkRunning();
            switch (read(buffer, offset, length)) {
                case COMMANDS -> transcript.onCommands(entry.record(), timeNs, session.id());
                case INHERITED -> transcript.onInherited(entry.record());
                case NOTICE -> onNotice(entry.notice());
                case RESEND -> ask(Slot.Kind.RESEND, session);
                case LOGON -> ask(Slot.Kind.LOGON, session);
                case SUBSCRIBE -> ask(Slot.Kind.SUBSCRIBE, session);
            }
        } catch (RuntimeException | Error e) {
            throw stop(e);
        }
    }

    private Entry.Kind read(DirectBuffer buffer, int offset, int length) {
        Entry.Kind kind = entry.read(buffer, offset, length);
        if (kind == null) {
            throw DataException.newer(directory.cluster(), "an entry in the log");
        }
        return kind;
    }

    private void ask(Slot.Kind kind, ClientSession session) {
        if (session.id() == doorSession) {
            transcript.ask(kind, entry.record(), kind == Slot.Kind.SUBSCRIBE ? entry.member() : "", session.id());
        }
    }

    private void onNotice(TextLine notice) {
        if (notices.add(notice)) {
            transcript.settle();
            LocalDate date = LocalDate.parse(notice.get("date"));
            DayDigest own = directory.digests().of(date);
            if (own == null || !own.digest().equals(notice.get("digest"))) {
                throw DataException.diverged(
                        directory.digests().file(date),
                        "this node's digest differs from the one that the other two agree on, " + notice.get("digest"));
            }
        } else if (notices.isDisputed(notice)) {
            LOG.warn("The nodes' digests for {} differ; one that the other two outvote will stop", notice.get("date"));
        }
    }

    @Override
    public void onTakeSnapshot(ExclusivePublication snapshot) {
        guarded(() -> Stream.concat(Stream.of(transcript.snapshot()), notices.all())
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
        // Deadlines come as clock commands, as on a single node.
    }

    @Override
    public void onTerminate(Cluster ended) {
        transcript.close();
    }

    private void idle() {
        fate.checkRunning();
        requireNonNull(cluster).idleStrategy().idle();
    }

    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            throw stop(e);
        }
    }

    /** Any other exception would consume the message, and the node would carry on without it. */
    private AgentTerminationException stop(Throwable cause) {
        fate.fail(cause);
        return new AgentTerminationException(cause);
    }
}
