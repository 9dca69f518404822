package io.novate.cluster;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.Frames;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.sbe.MessageHeaderDecoder;
import io.novate.codecs.sbe.StampDecoder;
import io.novate.codecs.schema.TextLine;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One message of the replicated log, in memory that is reused: a format version, a kind, and then a record or a line of
 * text. A subscription's record comes after its member's id.
 */
final class Entry {
    private static final byte FORMAT = 1;
    private static final int BODY = 2;
    private static final int MEMBER_LENGTH = StampDecoder.memberLength();

    final UnsafeBuffer buffer = new UnsafeBuffer(new byte[BODY + MEMBER_LENGTH + RecordBuilder.MAX_LENGTH]);
    int length;

    private final CommandRecord record = new CommandRecord();

    /** The codes are stored. */
    enum Kind {
        /** Its stamp has the seed, and a time of {@link Sequencer#NOW} for the log's own. */
        COMMANDS(1),
        /** A record of the journal that the cluster began from, stamp and all. */
        INHERITED(2),
        /** A node's digest, or a key that is revoked. */
        NOTICE(3),
        RESEND(4),
        LOGON(5),
        SUBSCRIBE(6);

        private static final List<Kind> ALL = List.of(values());

        final byte code;

        Kind(int code) {
            this.code = (byte) code;
        }
    }

    Entry put(Kind kind, CommandRecord source, String member) {
        begin(kind);
        if (kind == Kind.SUBSCRIBE) {
            buffer.setMemory(BODY, MEMBER_LENGTH, (byte) 0);
            buffer.putStringWithoutLengthAscii(BODY, member);
            length += MEMBER_LENGTH;
        }
        buffer.putBytes(length, source.buffer(), 0, source.buffer().capacity());
        length += source.buffer().capacity();
        return this;
    }

    Entry put(TextLine notice) {
        begin(Kind.NOTICE);
        length += buffer.putStringWithoutLengthAscii(BODY, notice.toString());
        return this;
    }

    private void begin(Kind kind) {
        buffer.putByte(0, FORMAT);
        buffer.putByte(1, kind.code);
        length = BODY;
    }

    /** Copies a message in, and returns its kind; or null if a later version wrote it. */
    @Nullable
    Kind read(DirectBuffer message, int offset, int messageLength) {
        length = messageLength;
        buffer.putBytes(0, message, offset, messageLength);
        for (int i = 0; buffer.getByte(0) == FORMAT && i < Kind.ALL.size(); i++) {
            Kind kind = Kind.ALL.get(i);
            if (kind.code == buffer.getByte(1)) {
                return kind == Kind.NOTICE
                                || Frames.version(buffer, recordStart()) <= MessageHeaderDecoder.SCHEMA_VERSION
                        ? kind
                        : null;
            }
        }
        return null;
    }

    CommandRecord record() {
        return record.wrap(buffer, recordStart(), length - recordStart());
    }

    private int recordStart() {
        return buffer.getByte(1) == Kind.SUBSCRIBE.code ? BODY + MEMBER_LENGTH : BODY;
    }

    String member() {
        return buffer.getStringWithoutLengthAscii(BODY, MEMBER_LENGTH).replace("\0", "");
    }

    TextLine notice() {
        return requireNonNull(TextLine.parse(buffer.getStringWithoutLengthAscii(BODY, length - BODY)));
    }
}
