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
import io.novate.replay.Monitor;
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

/** One FIX session's connection to the server, with a thread that keeps it alive and passes on the member's events. */
final class FixSessionBridge implements Listener, AutoCloseable {
    private static final long POLL_NS = TimeUnit.MILLISECONDS.toNanos(10);
    private static final int MAX_UNSENT = 2000;

    private final SessionID id;
    private final FixLogonFilter.Pass pass;
    /** Holds the number of the first event that has not been handed to the FIX session's own store. */
    private final Path bookmark;

    private final Monitor monitor;
    private final ReentrantLock lock = new ReentrantLock(true);
    private final NovateClient client;
    private Outcome latest = Outcome.invalid("");
    private long nextEvent;
    private volatile boolean closed;

    private FixSessionBridge(
            SessionID id, FixLogonFilter.Pass pass, InetSocketAddress server, Path store, Monitor monitor)
            throws IOException {
        this.id = id;
        this.pass = pass;
        this.monitor = monitor;
        bookmark = store.resolve(id.getTargetCompID()).resolve("next-event");
        String kept = Files.exists(bookmark) ? Files.readString(bookmark, StandardCharsets.ISO_8859_1) : "";
        nextEvent = kept.matches("[1-9]\\d{0,17}") ? Long.parseLong(kept) : 1;
        client =
                NovateClient.connect(new ClientSettings(server, pass.credential(), "fix", Duration.ofSeconds(2)), this);
    }

    static FixSessionBridge start(
            SessionID id, FixLogonFilter.Pass pass, InetSocketAddress server, Path store, Monitor monitor)
            throws IOException {
        FixSessionBridge conversation = new FixSessionBridge(id, pass, server, store, monitor);
        Thread pump = new Thread(conversation::pump, "novate-fix-" + id.getTargetCompID());
        pump.setDaemon(true);
        pump.start();
        return conversation;
    }

    boolean isMembers() {
        return pass.credential().sender().role() == Role.MEMBER;
    }

    private void pump() {
        try {
            if (isMembers()) {
                exclusively(() -> client.subscribe(pass.credential().sender().member(), nextEvent));
            }
            for (long saved = nextEvent; !closed; LockSupport.parkNanos(POLL_NS)) {
                while (!closed && pass.socket().getScheduledWriteMessages() < MAX_UNSENT && poll() > 0) {
                    saved = save(saved);
                }
                saved = save(saved);
            }
        } catch (IOException | DataException | IllegalStateException e) {
            if (!closed) {
                end(id, e, monitor);
            }
        }
    }

    private int poll() throws IOException {
        int[] delivered = {0};
        exclusively(() -> delivered[0] = client.poll(Duration.ZERO));
        return delivered[0];
    }

    private long save(long saved) throws IOException {
        long[] reached = {saved};
        exclusively(() -> {
            reached[0] = nextEvent;
            if (nextEvent != saved) {
                DurableFiles.replace(bookmark, Long.toString(nextEvent));
            }
        });
        return reached[0];
    }

    Outcome ask(TextLine command) {
        Outcome[] outcome = {latest};
        try {
            exclusively(() -> {
                client.send(command.toString());
                client.awaitAnswers();
                outcome[0] = latest;
            });
            return outcome[0];
        } catch (IllegalArgumentException malformed) {
            return Outcome.invalid(String.valueOf(malformed.getMessage()));
        } catch (IOException e) {
            end(id, e, monitor);
            throw new UncheckedIOException(e);
        }
    }

    private interface Work {
        void run() throws IOException;
    }

    private void exclusively(Work work) throws IOException {
        lock.lock();
        try {
            work.run();
        } finally {
            lock.unlock();
        }
    }

    @Override
    public void onAnswer(Answer answer) {
        latest = Outcome.of(answer);
    }

    @Override
    public void onEvent(Event event) {
        Message notice = Notices.of(requireNonNull(TextLine.parse(event.toString())));
        if (notice != null) {
            send(notice);
        }
        nextEvent = event.number() + 1;
    }

    /** If the other side has gone, the message waits in the store for its resend request. */
    void send(Message message) {
        requireNonNull(quickfix.Session.lookupSession(id)).send(message);
    }

    static void end(SessionID id, Exception cause, Monitor monitor) {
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
     * The library may call this while it holds the session, which an event being sent is waiting for. So it takes no
     * lock.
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
