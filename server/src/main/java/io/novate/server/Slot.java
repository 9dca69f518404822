package io.novate.server;

import io.novate.codecs.RecordBuilder;
import io.novate.codecs.Sha256;
import io.novate.engine.Output;
import org.jspecify.annotations.Nullable;

/**
 * One place in the ring: a record on its way in, and its output on the way back. The door, the journal thread, the
 * business thread and the door again each own it in turn.
 */
final class Slot {
    final RecordBuilder record = new RecordBuilder();
    final byte[] journalDigest = new byte[Sha256.LENGTH];
    final Output output = new Output();
    Kind kind = Kind.COMMANDS;

    /** Who is waiting for the output, if the door has connections. */
    @Nullable
    Connection connection;

    /** What a subscription asks about. */
    String member = "";

    /** The business thread's finding, which depends on the kind. */
    long result;

    /** Only commands are journalled. The others ask about the state, and queue behind earlier commands to do so. */
    enum Kind {
        COMMANDS,
        /** Commands that are in the journal already. The result is the first that differs from what was sent, or 0. */
        RESEND,
        /** The result is the session's next number, and the answer a {@code LoggedOn}; or 0 for one session too many. */
        LOGON,
        /** The result is how many events the member has had, or -1 if there is no such member. */
        SUBSCRIBE
    }
}
