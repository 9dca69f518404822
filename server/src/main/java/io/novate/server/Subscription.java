package io.novate.server;

import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Frames;
import io.novate.codecs.sbe.SubscribedEncoder;
import io.novate.codecs.sbe.Termination;
import java.io.IOException;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One connection's place in a member's events. Past events come from a {@link Backlog}, at the pace the client reads;
 * new ones are held meanwhile, and then flow straight to the connection.
 */
final class Subscription {
    /** A live subscriber with this much unread is disconnected. It loses nothing, since it can resume. */
    static final int MAX_UNREAD_BYTES = 8 << 20;

    private final Connection connection;
    private final String member;
    private final FrameBuffer held = new FrameBuffer();

    /** The first event that neither the connection nor a backlog has been given. */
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

    /** Begins, given how many events the member has had, or -1 for no such member. Returns false if it cannot. */
    boolean start(long events, Backlogs backlogs) {
        if (events < 0 || next < 0 || next > events + 1) {
            connection.terminate(
                    Termination.SUBSCRIPTION_REFUSED,
                    events < 0 ? "there is no member " + member : member + "'s next event is number " + (events + 1));
            return false;
        }
        next = next == 0 ? events + 1 : next;
        latest = events;
        connection.send(new SubscribedEncoder(), subscribed -> subscribed.firstEvent(next));
        catchUp(backlogs);
        return true;
    }

    private void catchUp(Backlogs backlogs) {
        backlog = next <= latest ? backlogs.request(member, next, latest) : null;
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

    /** Moves some of the backlog to the connection, if that has room. Returns whether it did. */
    boolean feed(Backlogs backlogs) {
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
            catchUp(backlogs);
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
