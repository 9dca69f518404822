package io.novate.cluster;

import io.aeron.Publication;
import io.aeron.cluster.client.AeronCluster;
import io.novate.codecs.CommandRecord;
import io.novate.server.Slot;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** The door's slots between their publishing and their return, and the session that carries them into the log. */
final class Outgoing implements AutoCloseable {
    private static final int SLOTS = 256;
    private static final long KEEP_ALIVE_NS = TimeUnit.SECONDS.toNanos(1);

    private final Slot[] slots = Stream.generate(Slot::new).limit(SLOTS).toArray(Slot[]::new);
    private final Entry.Kind[] kinds = new Entry.Kind[SLOTS];
    private final Entry entry = new Entry();
    private final CommandRecord record = new CommandRecord();

    /** Its egress is never polled, so it never follows another leader: all that it sends belongs to one term. */
    private final AeronCluster log;

    private long published;
    private long sent;
    private long returned;
    private long keptAliveNs = System.nanoTime();
    private boolean broken;

    Outgoing(AeronCluster log) {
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
        return depth() < SLOTS ? slots[place(published)] : null;
    }

    /** Sends the slot that was free, now or when the log has room. */
    void publish(Entry.Kind kind) {
        kinds[place(published++)] = kind;
        send();
    }

    void send() {
        for (; sent < published; sent++) {
            Slot slot = slots[place(sent)];
            entry.put(kinds[place(sent)], slot.record.readWith(record), slot.member);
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

    /** The log keeps their order, so each copy that comes back is that of the oldest. */
    Slot takeOldest() {
        return slots[place(returned++)];
    }

    private static int place(long count) {
        return (int) (count % SLOTS);
    }

    @Override
    public void close() {
        CloseHelper.quietClose(log);
    }
}
