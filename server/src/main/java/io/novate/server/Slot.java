package io.novate.server;

import io.novate.codecs.RecordBuilder;
import io.novate.codecs.Sha256;
import io.novate.engine.Output;
import org.jspecify.annotations.Nullable;

/**
 * One place in the ring: a record on its way in, and its output on the way back. The door, the journal thread, the
 * business thread and the door again each own it in turn.
 */
public final class Slot {
    public final RecordBuilder record = new RecordBuilder();

    /** What a subscription asks about. */
    public String member = "";

    /** In a cluster: the session through which it entered the log. */
    public long source;

    final byte[] journalDigest = new byte[Sha256.LENGTH];
    Output output = new Output();
    Kind kind = Kind.COMMANDS;

    /** Who is waiting for the output, if the door has connections. */
    @Nullable
    Connection connection;

    long publishedNs;

    /** The business thread's finding, which depends on the kind. */
    long result;

    /** Only commands are journalled. The others ask about the state, and queue behind earlier commands to do so. */
    public enum Kind {
        COMMANDS,
        /** Commands that are in the journal already. The result is the first that differs from what was sent, or 0. */
        RESEND,
        /**
         * The result is the session's next number, and the answer a {@code LoggedOn}; or 0 for one session too many.
         */
        LOGON,
        /** The result is how many events the member has had, or -1 if there is no such member. */
        SUBSCRIBE,
        SNAPSHOT,
        /** It comes back without an answer, because its node has ceased to lead. It may yet take effect. */
        ABANDONED
    }

    public void setOut(Kind as) {
        kind = as;
        publishedNs = System.nanoTime();
    }

    /** Takes the outcome of its own copy, which has been through the cluster and the ring. */
    public void finishAs(Slot copy) {
        Output own = output;
        output = copy.output;
        copy.output = own;
        result = copy.result;
    }

    public void abandon() {
        kind = Kind.ABANDONED;
        output.clear();
    }
}
