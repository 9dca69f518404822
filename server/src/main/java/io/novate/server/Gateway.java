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

/**
 * The TCP gateway. One thread serves every connection: it moves commands from sockets to the sequencer, and answers and
 * events back to sockets. Other threads may call only {@link #stop}.
 */
final class Gateway {
    /** How often timers are checked when the gateway is idle. */
    private static final long TICK_MS = 250;

    private static final long DRAIN_TIMEOUT_NS = TimeUnit.SECONDS.toNanos(30);

    private final List<Connection> connections = new ArrayList<>();
    private final EventRouter router = new EventRouter();
    private final Consumer<SelectionKey> onReady = this::onReady;
    private final Consumer<Slot> onReturned = this::onReturned;
    private final ServerSocketChannel listener;
    /**
     * The listener for other gateways in this process, such as FIX. It is on loopback and has no TLS. If the main
     * listener has no TLS, both are the same object.
     */
    private final ServerSocketChannel internalListener;

    private final Selector selector;
    private final Sequencer sequencer;
    private final SystemCommandScheduler systemCommands;
    private final MetricsListener metrics;
    private final InboundFrameHandler inbound;
    private final AdmissionControl admission;
    private final AccessSettings access;
    private final BacklogReplayer backlogReplayer;
    private final ProgressMonitor monitor;
    private final boolean spin;
    private volatile boolean stopping;
    private int firstServed;

    Gateway(
            ServerSocketChannel listener,
            ServerSocketChannel internalListener,
            Selector selector,
            Sequencer sequencer,
            DataDirectory directory,
            AccessSettings access,
            ProgressMonitor monitor,
            PipelineSettings settings) {
        this.access = access;
        this.listener = listener;
        this.internalListener = internalListener;
        this.selector = selector;
        this.sequencer = sequencer;
        this.monitor = monitor;
        spin = settings.spin();
        metrics = settings.metrics();
        // Seeds come from a secure generator, so that nobody can predict one even from all the earlier seeds.
        SecureRandom random = new SecureRandom();
        systemCommands = new SystemCommandScheduler(sequencer, random::nextLong, monitor);
        admission = new AdmissionControl(connections, new Credentials(directory), access, monitor);
        inbound = new InboundFrameHandler(sequencer, admission, random);
        backlogReplayer = new BacklogReplayer(directory, monitor, selector::wakeup);
    }

    /**
     * Serves until {@link #stop} is called. It then answers the commands that it has read, and ends each connection.
     */
    void run() throws IOException {
        try (backlogReplayer;
                internalListener) {
            internalListener.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
            listener.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
            boolean busy = false;
            while (!stopping) {

                busy = runOnce(busy);
            }
            listener.close();
            internalListener.close();
            connections.forEach(
                    connection -> connection.terminate(Termination.SHUTTING_DOWN, "the server is stopping"));
            long deadline = System.nanoTime() + DRAIN_TIMEOUT_NS;
            while ((!connections.isEmpty() || sequencer.depth() > 0) && deadline - System.nanoTime() > 0) {
                busy = runOnce(busy);
            }
        } finally {
            connections.forEach(this::closeAndUnsubscribe);
        }
    }

    /** Asks the gateway to stop. Any thread may call this. */
    void stop() {
        stopping = true;
        selector.wakeup();
    }

    /** Runs one pass of the event loop. Returns whether work remains that will not wake the selector. */
    private boolean runOnce(boolean busy) throws IOException {
        if (busy || spin) {
            selector.selectNow(onReady);
        } else {
            selector.select(onReady, TICK_MS);
        }
        sequencer.poll(onReturned);
        if (!stopping) {
            systemCommands.sendIfDue();
        }
        if (!sequencer.takesCommands()) {
            connections.forEach(connection -> connection.terminate(
                    Termination.NOT_LEADER, "this node is not the cluster's leader; try the others"));
        }
        long nowNs = System.nanoTime();
        admission.dropRevoked(nowNs);
        boolean more = false;
        // A different connection goes first on each pass, so that no connection takes every free slot of a full ring.
        firstServed = connections.isEmpty() ? 0 : (firstServed + 1) % connections.size();
        for (int i = 0; i < connections.size(); i++) {
            more |= serve(connections.get((firstServed + i) % connections.size()), nowNs);
        }
        for (int i = connections.size() - 1; i >= 0; i--) {
            if (connections.get(i).isClosed()) {
                closeAndUnsubscribe(connections.remove(i));
            }
        }
        metrics.onLoad(sequencer.depth(), connections.size());
        return more;
    }

    private boolean serve(Connection connection, long nowNs) {
        if (connection.isClosed()) {
            return false;
        }
        try {
            connection.read(nowNs);
            boolean heldBack = !connection.takesInput();
            inbound.take(connection, nowNs);
            boolean fed = connection.subscription != null && connection.subscription.feed(backlogReplayer);
            connection.write(nowNs);
            return fed || connection.hasBufferedInput() || (heldBack && connection.takesInput());
        } catch (IOException lost) {
            connection.close();
            return false;
        }
    }

    private void closeAndUnsubscribe(Connection connection) {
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

    private void accept(ServerSocketChannel serverChannel) {
        SocketChannel channel = null;
        try {
            channel = serverChannel.accept();
            if (channel != null) {
                Connection connection = new Connection(
                        channel, selector, serverChannel.equals(listener) ? access.tls() : null, System.nanoTime());
                connections.add(connection);
                inbound.greet(connection);
                admission.onAccepted(connection);
            }
        } catch (IOException e) {
            CloseHelper.quietClose(channel);
            monitor.warn("a connection could not be accepted: " + e.getMessage());
        }
    }

    private void onReturned(Slot slot) {
        systemCommands.onReturned(slot);
        if (slot.kind == Slot.Kind.COMMANDS) {
            metrics.onAnswers(slot.output.answers(), System.nanoTime() - slot.publishedNs);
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
            if (subscription.start(slot.result, backlogReplayer)) {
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
                    Termination.LOGON_REFUSED, "the user has as many sessions as it may; continue an earlier one");
            return;
        }
        long asked = connection.firstNumberAsked;
        if (asked < 0 || asked > slot.result) {
            connection.terminate(
                    Termination.SEQUENCE_GAP,
                    "the session's next number is " + slot.result + ", so it cannot continue at " + asked);
            return;
        }
        connection.firstNewNumber = slot.result;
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
