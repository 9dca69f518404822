package io.novate.cluster;

import io.aeron.Publication;
import io.aeron.cluster.client.AeronCluster;
import io.novate.codecs.CommandRecord;
import io.novate.server.Slot;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * Sends the gateway's slots to the replicated log through one Aeron session, and keeps each slot until its result
 * returns. Only the gateway thread may use it, except that another thread may close it after its last use.
 */
final class LogPublisher implements AutoCloseable {
    private static final int SLOTS = 256;
    private static final long KEEP_ALIVE_NS = TimeUnit.SECONDS.toNanos(1);

    private final Slot[] slots = Stream.generate(Slot::new).limit(SLOTS).toArray(Slot[]::new);
    private final LogEntry.Kind[] kinds = new LogEntry.Kind[SLOTS];
    private final LogEntry entry = new LogEntry();
    private final CommandRecord record = new CommandRecord();

    /**
     * The Aeron session. Its egress is never polled, so it never moves to another leader, and all that it sends belongs
     * to one leadership term.
     */
    private final AeronCluster log;

    private long published;
    private long sent;
    private long returned;
    private long keptAliveNs = System.nanoTime();
    private boolean broken;

    LogPublisher(AeronCluster log) {
        this.log = log;
    }

    long session() {
        return log.clusterSessionId();
    }

    boolean isBroken() {
        return broken;
    }

    int depth() {
        return (int) (published - returned);
    }

    @Nullable
    Slot freeSlot() {
        return depth() < SLOTS ? slots[index(published)] : null;
    }

    /** Publishes the slot that {@link #freeSlot} returned. It is sent now, or later if the log has no room. */
    void publish(LogEntry.Kind kind) {
        kinds[index(published++)] = kind;
        send();
    }

    void send() {
        for (; sent < published; sent++) {
            Slot slot = slots[index(sent)];
            entry.put(kinds[index(sent)], slot.record.readWith(record), slot.member);
            long result = log.offer(entry.buffer, 0, entry.length);
            if (result == Publication.ADMIN_ACTION) {
                result = log.offer(entry.buffer, 0, entry.length);
            }
            if (result < 0) {
                broken |= result != Publication.BACK_PRESSURED && result != Publication.ADMIN_ACTION;
                return;
            }
        }
        if (System.nanoTime() - keptAliveNs > KEEP_ALIVE_NS && log.sendKeepAlive()) {
            keptAliveNs = System.nanoTime();
        }
    }

    /** Removes and returns the oldest slot. The log keeps their order, so each returning copy belongs to the oldest. */
    Slot takeOldest() {
        return slots[index(returned++)];
    }

    private static int index(long count) {
        return (int) (count % SLOTS);
    }

    @Override
    public void close() {
        CloseHelper.quietClose(log);
    }
}
