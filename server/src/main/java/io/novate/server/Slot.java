package io.novate.server;

import io.novate.codecs.RecordBuilder;
import io.novate.codecs.Sha256;
import io.novate.engine.Output;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the ring buffer. It carries a record in, and that record's output back.
 *
 * <p>One thread owns a slot at a time: the publishing thread, the journal thread, the business thread, and then the
 * gateway thread.
 */
public final class Slot {
    public final RecordBuilder record = new RecordBuilder();

    /** The member whose events a {@link Kind#SUBSCRIBE} slot asks for. */
    public String member = "";

    /** In a cluster, the id of the Aeron session through which the record entered the log. */
    public long source;

    final byte[] journalDigest = new byte[Sha256.LENGTH];
    Output output = new Output();
    Kind kind = Kind.COMMANDS;

    /** The TCP connection that is waiting for the output, or null if there is none. */
    @Nullable
    Connection connection;

    long publishedNs;

    /** The business thread's result. Each {@link Kind} says what it means. */
    long result;

    /**
     * What a slot asks for. Only commands are journalled. Other requests pass through the ring so that they see the
     * effect of all earlier commands.
     */
    public enum Kind {
        COMMANDS,
        /**
         * Commands that are already in the journal. The result is the number of the first one that differs from the
         * original, or 0 if none does.
         */
        RESEND,
        /**
         * A logon. The result is the session's next number, and the answer is a {@code LoggedOn}. The result is 0 if
         * the user has too many sessions.
         */
        LOGON,
        /** A subscription. The result is the member's event count, or -1 if there is no such member. */
        SUBSCRIBE,
        SNAPSHOT,
        /**
         * A slot that is returned without an answer, because its node is no longer the leader. Its commands may still
         * take effect.
         */
        ABANDONED
    }

    public void markPublished(Kind publishedKind) {
        kind = publishedKind;
        publishedNs = System.nanoTime();
    }

    /** Takes the output and result from the copy of this slot that went through the cluster's log and the ring. */
    public void takeResultFrom(Slot copy) {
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
