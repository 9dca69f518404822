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
 * Encodes and decodes one message of the replicated log: a format version, a kind, and then a record or a line of text.
 * In a subscription, the member's id comes before the record. It reuses its memory. Not thread-safe.
 */
final class LogEntry {
    private static final byte FORMAT = 1;
    private static final int BODY = 2;
    private static final int MEMBER_LENGTH = StampDecoder.memberLength();

    final UnsafeBuffer buffer = new UnsafeBuffer(new byte[BODY + MEMBER_LENGTH + RecordBuilder.MAX_LENGTH]);
    int length;

    private final CommandRecord record = new CommandRecord();

    /** The kinds of entry. Their codes are stored in the log, so they must never change. */
    enum Kind {
        /**
         * New commands. The stamp holds the seed. A time of {@link Sequencer#NOW} means that the log's time is used.
         */
        COMMANDS(1),
        /** A record, with its original stamp, from the single-node journal that the cluster was seeded from. */
        INHERITED(2),
        /** A node's day digest, or the id of a revoked key. */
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

    LogEntry put(Kind kind, CommandRecord source, String member) {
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

    LogEntry put(TextLine notice) {
        begin(Kind.NOTICE);
        length += buffer.putStringWithoutLengthAscii(BODY, notice.toString());
        return this;
    }

    private void begin(Kind kind) {
        buffer.putByte(0, FORMAT);
        buffer.putByte(1, kind.code);
        length = BODY;
    }

    /** Copies a message into this entry and returns its kind, or null if a newer release wrote it. */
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
