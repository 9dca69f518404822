package io.novate.server;

import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Frames;
import io.novate.codecs.sbe.SubscribedEncoder;
import io.novate.codecs.sbe.Termination;
import java.io.IOException;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One connection's position in a member's event stream. Past events come from a {@link Backlog}, as fast as the client
 * reads them. New events are held until the backlog ends, and after that go straight to the connection. Only the
 * gateway thread may use it.
 */
final class Subscription {
    /** A live subscriber with this much unread output is disconnected. It loses nothing, because it can resume. */
    static final int MAX_UNREAD_BYTES = 8 << 20;

    private final Connection connection;
    private final String member;
    private final FrameBuffer held = new FrameBuffer();

    /** The number of the first event that has not been sent or requested from a backlog. */
    private long next;

    private long latest;
    private boolean heldTooMuch;
    private @Nullable Backlog backlog;

    Subscription(Connection connection, String member, long firstEvent) {
        this.connection = connection;
        this.member = member;
        this.next = firstEvent;
    }

    String member() {
        return member;
    }

    /**
     * Starts the subscription. If it is refused, ends the connection and returns false.
     *
     * @param events the member's event count, or -1 if there is no such member
     */
    boolean start(long events, BacklogReplayer backlogReplayer) {
        if (events < 0 || next < 0 || next > events + 1) {
            connection.terminate(
                    Termination.SUBSCRIPTION_REFUSED,
                    events < 0 ? "there is no member " + member : member + "'s next event is number " + (events + 1));
            return false;
        }
        next = next == 0 ? events + 1 : next;
        latest = events;
        connection.send(new SubscribedEncoder(), subscribed -> subscribed.firstEvent(next));
        catchUp(backlogReplayer);
        return true;
    }

    private void catchUp(BacklogReplayer backlogReplayer) {
        backlog = next <= latest ? backlogReplayer.request(member, next, latest) : null;
        next = latest + 1;
    }

    void onEvent(UnsafeBuffer events, int frame) {
        latest = Frames.eventNumber(events, frame);
        if (connection.isEnding()) {
            return;
        }
        if (backlog != null) {
            heldTooMuch |= held.length() > MAX_UNREAD_BYTES / 2;
            if (!heldTooMuch) {
                held.add(events, frame, Frames.length(events, frame));
            }
        } else if (connection.outbox.size() > MAX_UNREAD_BYTES) {
            connection.terminate(
                    Termination.SLOW_READER, "events came faster than they were read; resume from " + latest);
        } else {
            connection.outbox.add(events, frame, Frames.length(events, frame));
        }
    }

    /** Moves part of the backlog to the connection, if the connection has room. Returns whether it made progress. */
    boolean feed(BacklogReplayer backlogReplayer) {
        if (backlog == null || !backlog.isReady() || !connection.takesInput()) {
            return false;
        }
        try {
            if (backlog.copySomeTo(connection.outbox)) {
                return true;
            }
        } catch (IOException e) {
            connection.terminate(Termination.SUBSCRIPTION_REFUSED, "past events cannot be read; tell the operator");
            return false;
        }
        close();
        if (heldTooMuch) {
            catchUp(backlogReplayer);
        } else {
            connection.outbox.add(held);
        }
        held.clearAndTrim(0);
        heldTooMuch = false;
        return true;
    }

    void close() {
        if (backlog != null) {
            backlog.close();
            backlog = null;
        }
    }
}
