package io.novate.fix;

import static java.util.Objects.requireNonNull;

import io.novate.client.Answer;
import io.novate.client.ClientSettings;
import io.novate.client.Event;
import io.novate.client.Listener;
import io.novate.client.NovateClient;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.schema.TextLine;
import io.novate.journal.DataException;
import io.novate.journal.DurableFiles;
import io.novate.replay.ProgressMonitor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import quickfix.Message;
import quickfix.SessionID;

/** Connects one FIX session to the server. Its thread keeps the connection alive and forwards the member's events. */
final class FixSessionBridge implements Listener, AutoCloseable {
    private static final long POLL_NS = TimeUnit.MILLISECONDS.toNanos(10);
    private static final int MAX_UNSENT = 2000;

    private final SessionID id;
    private final FixLogonFilter.AuthenticatedLogon logon;
    /** The file that holds the number of the first event not yet given to the FIX session's message store. */
    private final Path nextEventFile;

    private final ProgressMonitor monitor;
    private final ReentrantLock lock = new ReentrantLock(true);
    private final NovateClient client;
    private CommandResult latestResult = CommandResult.invalid("");
    private long nextEvent;
    private volatile boolean closed;

    private FixSessionBridge(
            SessionID id,
            FixLogonFilter.AuthenticatedLogon logon,
            InetSocketAddress server,
            Path store,
            ProgressMonitor monitor)
            throws IOException {
        this.id = id;
        this.logon = logon;
        this.monitor = monitor;
        nextEventFile = store.resolve(id.getTargetCompID()).resolve("next-event");
        String stored = Files.exists(nextEventFile) ? Files.readString(nextEventFile, StandardCharsets.ISO_8859_1) : "";
        nextEvent = stored.matches("[1-9]\\d{0,17}") ? Long.parseLong(stored) : 1;
        client = NovateClient.connect(
                new ClientSettings(server, logon.credential(), "fix", Duration.ofSeconds(2)), this);
    }

    static FixSessionBridge start(
            SessionID id,
            FixLogonFilter.AuthenticatedLogon logon,
            InetSocketAddress server,
            Path store,
            ProgressMonitor monitor)
            throws IOException {
        FixSessionBridge bridge = new FixSessionBridge(id, logon, server, store, monitor);
        Thread forwarder = new Thread(bridge::forwardEvents, "novate-fix-" + id.getTargetCompID());
        forwarder.setDaemon(true);
        forwarder.start();
        return bridge;
    }

    boolean isMemberSession() {
        return logon.credential().sender().role() == Role.MEMBER;
    }

    private void forwardEvents() {
        try {
            if (isMemberSession()) {
                withLock(() -> client.subscribe(logon.credential().sender().member(), nextEvent));
            }
            for (long saved = nextEvent; !closed; LockSupport.parkNanos(POLL_NS)) {
                while (!closed && logon.socket().getScheduledWriteMessages() < MAX_UNSENT && poll() > 0) {
                    saved = saveNextEvent(saved);
                }
                saved = saveNextEvent(saved);
            }
        } catch (IOException | DataException | IllegalStateException e) {
            if (!closed) {
                disconnect(id, e, monitor);
            }
        }
    }

    private int poll() throws IOException {
        int[] delivered = {0};
        withLock(() -> delivered[0] = client.poll(Duration.ZERO));
        return delivered[0];
    }

    private long saveNextEvent(long saved) throws IOException {
        long[] reached = {saved};
        withLock(() -> {
            reached[0] = nextEvent;
            if (nextEvent != saved) {
                DurableFiles.replace(nextEventFile, Long.toString(nextEvent));
            }
        });
        return reached[0];
    }

    CommandResult submit(TextLine command) {
        CommandResult[] result = {latestResult};
        try {
            withLock(() -> {
                client.send(command.toString());
                client.awaitAnswers();
                result[0] = latestResult;
            });
            return result[0];
        } catch (IllegalArgumentException malformed) {
            return CommandResult.invalid(String.valueOf(malformed.getMessage()));
        } catch (IOException e) {
            disconnect(id, e, monitor);
            throw new UncheckedIOException(e);
        }
    }

    private interface IoAction {
        void run() throws IOException;
    }

    private void withLock(IoAction action) throws IOException {
        lock.lock();
        try {
            action.run();
        } finally {
            lock.unlock();
        }
    }

    @Override
    public void onAnswer(Answer answer) {
        latestResult = CommandResult.of(answer);
    }

    @Override
    public void onEvent(Event event) {
        Message message = EventTranslator.toFix(requireNonNull(TextLine.parse(event.toString())));
        if (message != null) {
            send(message);
        }
        nextEvent = event.number() + 1;
    }

    /** Sends a message. If the counterparty is disconnected, the message is stored until it asks for a resend. */
    void send(Message message) {
        requireNonNull(quickfix.Session.lookupSession(id)).send(message);
    }

    static void disconnect(SessionID id, Exception cause, ProgressMonitor monitor) {
        monitor.warn("novate: FIX_SESSION_ENDED: " + id.getTargetCompID() + ": " + cause.getMessage());
        quickfix.Session session = quickfix.Session.lookupSession(id);
        try {
            if (session != null) {
                session.disconnect(String.valueOf(cause.getMessage()), false);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Closes the client later, on another thread. QuickFIX/J may call this while it holds the session's lock, and the
     * event thread may hold this bridge's lock while it waits for that one. Locking here would deadlock.
     */
    @Override
    public void close() {
        closed = true;
        CompletableFuture.delayedExecutor(2 * POLL_NS, TimeUnit.NANOSECONDS).execute(() -> {
            lock.lock();
            try {
                client.close();
            } finally {
                lock.unlock();
            }
        });
    }
}
