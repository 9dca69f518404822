package io.novate.server;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.Termination;
import io.novate.journal.DataDirectory;
import io.novate.replay.ProgressMonitor;
import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.agrona.CloseHelper;

/** The one thread that serves every connection: it fills the ring from sockets, and sockets from the ring. */
final class Gateway {
    /** How often timers are looked at when nothing else happens. */
    private static final long TICK_MS = 250;

    private static final long DRAIN_NS = TimeUnit.SECONDS.toNanos(30);

    private final List<Connection> connections = new ArrayList<>();
    private final EventRouter router = new EventRouter();
    private final Consumer<SelectionKey> onReady = this::onReady;
    private final Consumer<Slot> onReturned = this::onReturned;
    private final ServerSocketChannel listener;
    /** On loopback and without TLS, for the other doors of this process. It may be the same. */
    private final ServerSocketChannel inner;

    private final Selector selector;
    private final Sequencer sequencer;
    private final SystemCommandScheduler own;
    private final Meter meter;
    private final InboundFrameHandler intake;
    private final Admission admission;
    private final Access access;
    private final Backlogs backlogs;
    private final ProgressMonitor monitor;
    private final boolean spin;
    private volatile boolean stopping;
    private int firstServed;

    Gateway(
            ServerSocketChannel listener,
            ServerSocketChannel inner,
            Selector selector,
            Sequencer sequencer,
            DataDirectory directory,
            Access access,
            ProgressMonitor monitor,
            PipelineSettings settings) {
        this.access = access;
        this.listener = listener;
        this.inner = inner;
        this.selector = selector;
        this.sequencer = sequencer;
        this.monitor = monitor;
        spin = settings.spin();
        meter = settings.meter();
        // Nobody can predict a seed from this, even from all earlier ones.
        SecureRandom random = new SecureRandom();
        own = new SystemCommandScheduler(sequencer, random::nextLong, monitor);
        admission = new Admission(connections, new Credentials(directory), access, monitor);
        intake = new InboundFrameHandler(sequencer, admission, random);
        backlogs = new Backlogs(directory, monitor, selector::wakeup);
    }

    /** Serves until it is stopped, then answers what it has taken in and says goodbye. */
    void run() throws IOException {
        try (backlogs;
                inner) {
            inner.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
            listener.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
            boolean busy = false;
            while (!stopping) {

                busy = turn(busy);
            }
            listener.close();
            inner.close();
            connections.forEach(
                    connection -> connection.terminate(Termination.SHUTTING_DOWN, "the server is stopping"));
            long deadline = System.nanoTime() + DRAIN_NS;
            while ((!connections.isEmpty() || sequencer.depth() > 0) && deadline - System.nanoTime() > 0) {
                busy = turn(busy);
            }
        } finally {
            connections.forEach(this::forget);
        }
    }

    /** Any thread may call this. */
    void stop() {
        stopping = true;
        selector.wakeup();
    }

    /** Returns whether there is more to do that no socket or stage will announce. */
    private boolean turn(boolean busy) throws IOException {
        if (busy || spin) {
            selector.selectNow(onReady);
        } else {
            selector.select(onReady, TICK_MS);
        }
        sequencer.poll(onReturned);
        if (!stopping) {
            own.sendWhatIsDue();
        }
        if (!sequencer.takesCommands()) {
            connections.forEach(connection -> connection.terminate(
                    Termination.NOT_LEADER, "this node does not lead the cluster; try the others"));
        }
        long nowNs = System.nanoTime();
        admission.dropRevoked(nowNs);
        boolean more = false;
        // A different connection goes first each time, so that none keeps a full ring to itself.
        firstServed = connections.isEmpty() ? 0 : (firstServed + 1) % connections.size();
        for (int i = 0; i < connections.size(); i++) {
            more |= serve(connections.get((firstServed + i) % connections.size()), nowNs);
        }
        for (int i = connections.size() - 1; i >= 0; i--) {
            if (connections.get(i).isClosed()) {
                forget(connections.remove(i));
            }
        }
        meter.onLoad(sequencer.depth(), connections.size());
        return more;
    }

    private boolean serve(Connection connection, long nowNs) {
        if (connection.isClosed()) {
            return false;
        }
        try {
            connection.read(nowNs);
            boolean heldBack = !connection.takesInput();
            intake.take(connection, nowNs);
            boolean fed = connection.subscription != null && connection.subscription.feed(backlogs);
            connection.write(nowNs);
            return fed || connection.hasBufferedInput() || (heldBack && connection.takesInput());
        } catch (IOException lost) {
            connection.close();
            return false;
        }
    }

    private void forget(Connection connection) {
        connection.close();
        if (connection.subscription != null) {
            router.remove(connection.subscription);
            connection.subscription.close();
        }
    }

    private void onReady(SelectionKey key) {
        if (!(key.attachment() instanceof Connection connection)) {
            accept((ServerSocketChannel) key.channel());
        } else if (key.isValid() && key.isReadable()) {
            connection.markReadable();
        }
    }

    private void accept(ServerSocketChannel door) {
        SocketChannel channel = null;
        try {
            channel = door.accept();
            if (channel != null) {
                Connection connection = new Connection(
                        channel, selector, door.equals(listener) ? access.tls() : null, System.nanoTime());
                connections.add(connection);
                intake.greet(connection);
                admission.onAccepted(connection);
            }
        } catch (IOException e) {
            CloseHelper.quietClose(channel);
            monitor.warn("a connection could not be accepted: " + e.getMessage());
        }
    }

    private void onReturned(Slot slot) {
        own.onReturned(slot);
        if (slot.kind == Slot.Kind.COMMANDS) {
            meter.onAnswers(slot.output.answers(), System.nanoTime() - slot.publishedNs);
        }
        router.route(slot.output.events());
        Connection connection = slot.connection;
        slot.connection = null;
        if (connection == null) {
            return;
        }
        connection.countSlots(-1);
        if (connection.isClosed()) {
            return;
        }
        if (slot.kind == Slot.Kind.LOGON) {
            completeLogon(connection, slot);
        } else if (slot.kind == Slot.Kind.SUBSCRIBE) {
            Subscription subscription = requireNonNull(connection.subscription);
            if (subscription.start(slot.result, backlogs)) {
                router.add(subscription);
            }
        } else {
            connection.outbox.add(slot.output.answers());
            if (slot.kind == Slot.Kind.RESEND) {
                completeResend(connection, slot.result);
            }
        }
    }

    private static void completeLogon(Connection connection, Slot slot) {
        if (slot.result == 0) {
            connection.terminate(
                    Termination.LOGON_REFUSED, "the user has as many sessions as it may; go on with an earlier one");
            return;
        }
        long asked = connection.firstNumberAsked;
        if (asked < 0 || asked > slot.result) {
            connection.terminate(
                    Termination.SEQUENCE_GAP,
                    "the session's next number is " + slot.result + ", so it cannot go on at " + asked);
            return;
        }
        connection.firstNew = slot.result;
        connection.nextNumber = asked == 0 ? slot.result : asked;
        connection.paused = false;
        connection.outbox.add(slot.output.answers());
    }

    private static void completeResend(Connection connection, long firstDifferent) {
        connection.paused = false;
        if (firstDifferent != 0) {
            connection.terminate(
                    Termination.SEQUENCE_REUSED,
                    "another command had number " + firstDifferent + " in this session; log on with first-number 0");
        }
    }
}
