package io.novate.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Door;
import io.novate.codecs.sbe.MessageHeaderDecoder;
import io.novate.codecs.schema.Schema;
import io.novate.server.Sequencer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Pins the format of log entries. The replicated log outlives a release, so these bytes must always decode the same.
 */
class LogEntryTest {
    private final LogEntry entry = new LogEntry();

    private LogEntry.Kind read(byte[] bytes) {
        return entry.read(new UnsafeBuffer(bytes), 0, bytes.length);
    }

    private static byte[] stored(int format, int kind, byte[] body) {
        return ByteBuffer.allocate(2 + body.length)
                .put((byte) format)
                .put((byte) kind)
                .put(body)
                .array();
    }

    private static byte[] record() {
        FrameBuffer command = new FrameBuffer();
        Schema.command("member").encode(Map.of("id", "ALPHA"), command);
        UnsafeBuffer frames = new RecordBuilder()
                .begin(Door.TCP, Sender.parse("operator:night"), "day", 7)
                .add(command.buffer(), 0)
                .stamp(0, -1, 42)
                .readWith(new CommandRecord())
                .buffer();
        return Arrays.copyOf(frames.byteArray(), frames.capacity());
    }

    @ParameterizedTest
    @CsvSource({"1,COMMANDS", "2,INHERITED", "4,RESEND", "5,LOGON"})
    void aRecordFollowsItsFormatAndKind(int code, LogEntry.Kind kind) {
        assertThat(read(stored(1, code, record()))).isEqualTo(kind);
        assertThat(entry.record().stamp().timeNs()).isEqualTo(Sequencer.NOW);
        assertThat(entry.record().stamp().seed()).isEqualTo(42);
        LogEntry written = new LogEntry().put(kind, entry.record(), "");
        assertThat(Arrays.copyOf(written.buffer.byteArray(), written.length)).isEqualTo(stored(1, code, record()));
    }

    @Test
    void noticesAreText() {
        NoticeRegistry notices = new NoticeRegistry();
        List<Boolean> agreed = Stream.of(
                        "revoke key=0a1b",
                        "digest date=2026-03-27 digest=aa node=0",
                        "digest date=2026-03-27 digest=aa node=0",
                        "digest date=2026-03-27 digest=bb node=1",
                        "digest date=2026-03-27 digest=bb node=2")
                .map(line -> read(stored(1, 3, line.getBytes(StandardCharsets.US_ASCII))) == LogEntry.Kind.NOTICE
                        && notices.add(entry.notice()))
                .toList();
        assertThat(agreed).containsExactly(false, false, false, false, true);
        assertThat(notices.revokedKeys()).containsExactly("0a1b");
    }

    @Test
    void refusesAnEntryThatANewerReleaseWrote() {
        byte[] newerSchema = record();
        newerSchema[12] = MessageHeaderDecoder.SCHEMA_VERSION + 1;
        assertThat(Stream.of(stored(2, 1, record()), stored(1, 99, record()), stored(1, 1, newerSchema))
                        .map(this::read))
                .containsOnlyNulls();
    }
}
