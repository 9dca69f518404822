package io.novate.console;

import io.novate.console.pages.Moment;
import io.novate.console.pages.Problem;
import io.novate.console.pages.TimedStateLock;
import io.novate.journal.DataDirectory;
import io.novate.replay.Monitor;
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

/** Keeps a replica up with the durable journal on a thread of its own, and lends it to pages between two records. */
final class Follower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final long POLL_MS = 50;
    private static final long RETRY_MS = 10_000;
    private static final int RECORDS_A_TURN = 256;

    private final TimedStateLock turns = new TimedStateLock();
    private final DataDirectory directory;
    private final Monitor monitor;
    private final LongSupplier durable;
    private final Thread thread = new Thread(this::run, "novate-replica");
    private volatile @Nullable Supplier<Moment> present;
    private volatile long sequence;
    private volatile boolean failed;
    private volatile boolean closed;

    /** The last durable command is negative until it is known. */
    Follower(DataDirectory directory, LongSupplier durable, Monitor monitor) {
        this.directory = directory;
        this.durable = durable;
        this.monitor = monitor;
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    long sequence() {
        return sequence;
    }

    /** How many durable commands it has yet to apply. */
    long lag() {
        return Math.max(0, durable.getAsLong() - sequence);
    }

    <T> T read(Function<Moment, T> reader) {
        return turns.take(() -> {
            Supplier<Moment> now = present;
            if (now == null) {
                throw failed
                        ? new Problem(
                                503,
                                "The journal cannot be read",
                                "The server's log says why. The console keeps trying.")
                        : new Problem(503, "Recovering", "The journal is being read. Try again in a moment.");
            }
            return reader.apply(now.get());
        });
    }

    private void run() {
        while (!closed) {
            try {
                if (durable.getAsLong() >= 0) {
                    follow();
                }
                pause(POLL_MS);
            } catch (RuntimeException e) {
                present = null;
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
        long first = durable.getAsLong();
        try (Replica replica = Replica.open(new Replay(directory, monitor.withoutProgress()), first, events)) {
            // No page is shown until then, or it would be of days that are long past.
            do {
                sequence = replica.state().sequence();
            } while (!closed && replica.advance(first));
            present = () -> new Moment(
                    replica.state().statements(), events, replica.state().sequence(), replica.hasPartOfDay());
            while (!closed) {
                if (lag() > 0) {
                    turns.await(() -> catchUp(replica));
                }
                if (lag() < RECORDS_A_TURN) {
                    pause(POLL_MS);
                }
            }
        }
    }

    private void catchUp(Replica replica) {
        Supplier<Moment> lent = present;
        // If a record fails half applied, no page may see the state.
        present = null;
        for (int records = 0; records < RECORDS_A_TURN && replica.advance(durable.getAsLong()); records++) {
            sequence = replica.state().sequence();
        }
        present = lent;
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
