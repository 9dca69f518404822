package io.novate.console;

import io.novate.console.pages.PageException;
import io.novate.console.pages.StateView;
import io.novate.console.pages.TimedStateLock;
import io.novate.journal.DataDirectory;
import io.novate.replay.ProgressMonitor;
import io.novate.replay.Replay;
import io.novate.replay.Replica;
import io.novate.replay.reports.DayEvents;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the console's replica up to date with the durable journal, on its own thread. Pages read the replica under a
 * lock, so they never see a record half applied.
 */
final class ReplicaUpdater implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ReplicaUpdater.class);
    private static final long POLL_MS = 50;
    private static final long RETRY_MS = 10_000;
    private static final int RECORDS_PER_LOCK = 256;

    private final TimedStateLock lock = new TimedStateLock();
    private final DataDirectory directory;
    private final ProgressMonitor monitor;
    private final LongSupplier lastDurable;
    private final Thread thread = new Thread(this::run, "novate-replica");
    private volatile @Nullable Supplier<StateView> currentView;
    private volatile long sequence;
    private volatile boolean failed;
    private volatile boolean closed;

    /** Creates the updater. {@code lastDurable} gives the last sequence number on disk, or is negative until known. */
    ReplicaUpdater(DataDirectory directory, LongSupplier lastDurable, ProgressMonitor monitor) {
        this.directory = directory;
        this.lastDurable = lastDurable;
        this.monitor = monitor;
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    long sequence() {
        return sequence;
    }

    /** Returns how many durable commands the replica has not yet applied. */
    long lag() {
        return Math.max(0, lastDurable.getAsLong() - sequence);
    }

    <T> T read(Function<StateView, T> reader) {
        return lock.callWithTimeout(() -> {
            Supplier<StateView> now = currentView;
            if (now == null) {
                throw failed
                        ? new PageException(
                                503,
                                "The journal cannot be read",
                                "The server's log says why. The console keeps trying.")
                        : new PageException(503, "Recovering", "The journal is being read. Try again in a moment.");
            }
            return reader.apply(now.get());
        });
    }

    private void run() {
        while (!closed) {
            try {
                if (lastDurable.getAsLong() >= 0) {
                    follow();
                }
                pause(POLL_MS);
            } catch (RuntimeException e) {
                currentView = null;
                failed = true;
                if (!closed) {
                    LOG.error("The console's replica has stopped, and will start again: {}", e.getMessage());
                    pause(RETRY_MS);
                }
            }
        }
    }

    private void follow() {
        DayEvents events = new DayEvents();
        long first = lastDurable.getAsLong();
        try (Replica replica = Replica.open(new Replay(directory, monitor.withoutProgress()), first, events)) {
            // Catch up before showing any page. Otherwise pages would show old days as if they were current.
            do {
                sequence = replica.state().sequence();
            } while (!closed && replica.advance(first));
            currentView = () -> new StateView(
                    replica.state().statements(), events, replica.state().sequence(), replica.isDayIncomplete());
            while (!closed) {
                if (lag() > 0) {
                    lock.runLocked(() -> catchUp(replica));
                }
                if (lag() < RECORDS_PER_LOCK) {
                    pause(POLL_MS);
                }
            }
        }
    }

    private void catchUp(Replica replica) {
        Supplier<StateView> published = currentView;
        // Hide the state while records are applied, so that it stays hidden if one fails halfway.
        currentView = null;
        for (int records = 0; records < RECORDS_PER_LOCK && replica.advance(lastDurable.getAsLong()); records++) {
            sequence = replica.state().sequence();
        }
        currentView = published;
    }

    private void pause(long ms) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(ms));
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
    }
}
