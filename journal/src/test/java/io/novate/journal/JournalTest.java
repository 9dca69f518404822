package io.novate.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.novate.codecs.Bytes;
import io.novate.codecs.CommandRecord;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Door;
import io.novate.codecs.sbe.MemberEncoder;
import io.novate.codecs.state.StateReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;
import net.openhft.chronicle.queue.ExcerptTailer;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import net.openhft.chronicle.wire.DocumentContext;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests what the journal accepts and refuses after each kind of stop. Each command adds a member with a unique id. */
class JournalTest {
    private final List<String> warnings = new ArrayList<>();
    private DataDirectory directory;
    private long segmentBytes = JournalWriter.DEFAULT_SEGMENT_BYTES;

    @BeforeEach
    void setUp(@TempDir Path root) {
        directory = new DataDirectory(root);
    }

    /** Writes batches of the given sizes, with one command in each record. */
    private void write(boolean cleanStop, int... batches) {
        try (DirectoryLock lock = DirectoryLock.acquire(directory);
                JournalReader end = new JournalReader(directory, warnings::add)) {
            long sequence = 0;
            while (end.next()) {
                sequence = end.lastSequence();
            }
            JournalWriter writer = new JournalWriter(lock, end, segmentBytes);
            for (int batch : batches) {
                for (int i = 0; i < batch; i++) {
                    writer.append(record(++sequence));
                }
                writer.force();
            }
            if (cleanStop) {
                writer.close();
            }
            writer.abandon();
        }
    }

    private static CommandRecord record(long sequence) {
        FrameBuffer frame = new FrameBuffer();
        frame.add(new MemberEncoder()).id("MEMBER-" + sequence + ".");
        return new RecordBuilder()
                .begin(Door.LOCAL, Sender.LOCAL, "test", sequence)
                .add(frame.buffer(), 0)
                .stamp(sequence, 0, 0)
                .readWith(new CommandRecord());
    }

    private long read() {

        try (JournalReader reader = new JournalReader(directory, warnings::add)) {
            while (reader.next()) {
                assertThat(reader.record().buffer())
                        .isEqualTo(record(reader.lastSequence()).buffer());
                assertThat(reader.isDigestValid()).isTrue();
            }
            return reader.lastSequence();
        }
    }

    private long find(int segment, long sequence) throws IOException {
        try (InputStream in = Files.newInputStream(directory.segmentFile(segment))) {
            return new String(in.readNBytes(1 << 20), StandardCharsets.ISO_8859_1).indexOf("MEMBER-" + sequence + ".");
        }
    }

    private void overwrite(int segment, long position, byte[] bytes) throws IOException {
        try (FileChannel file = FileChannel.open(directory.segmentFile(segment), StandardOpenOption.WRITE)) {
            file.write(ByteBuffer.wrap(bytes), position);
        }
    }

    private void assertRefused(String detail) {
        assertThatThrownBy(this::read).isInstanceOf(DataException.class).hasMessageContainingAll("DAMAGED", detail);
    }

    @Test
    void readsBackAcrossStopsCrashesAndSegments() {
        segmentBytes = 15_000;
        write(true, 100, 300, 1);
        write(false, 257);
        write(true);
        write(false, 1, 1);

        assertThat(read()).isEqualTo(660);
        assertThat(directory.lastSegment()).isEqualTo(5);
        assertThat(warnings).isEmpty();
    }

    @Test
    void isAQueueThatChroniclesOwnTailerReads() {
        write(true, 300);

        int excerpts = 0;
        try (SingleChronicleQueue queue = SingleChronicleQueueBuilder.binary(directory.segment(1))
                        .readOnly(true)
                        .build();
                ExcerptTailer tailer = queue.createTailer()) {
            for (boolean present = true; present; excerpts += present ? 1 : 0) {
                try (DocumentContext excerpt = tailer.readingDocument()) {
                    present = excerpt.isPresent() && excerpt.wire().bytes().readInt() == RecordLayout.MAGIC;
                }
            }
        }
        assertThat(excerpts).isEqualTo(300);
    }

    @Test
    void ignoresATornLastBatchEvenIfLaterPagesOfItReachedTheDisk() throws IOException {
        write(false, 5, 4);
        overwrite(1, find(1, 7), new byte[8]);

        assertThat(read()).isEqualTo(6);
        assertThat(warnings).singleElement().asString().contains("TORN_TAIL", "ends at command 6");

        write(false, 3);
        assertThat(read()).isEqualTo(9);
    }

    @Test
    void refusesDamageWithALaterBatchAfterIt() throws IOException {
        write(false, 5, 4, 1);
        overwrite(1, find(1, 7), new byte[1]);

        assertRefused("command 7");
    }

    @Test
    void refusesAZeroedPageWithALaterBatchAfterIt() throws IOException {
        write(false, 50, 50, 1);
        overwrite(1, find(1, 60) / 4096 * 4096, new byte[4096]);

        assertRefused("good records come after it");
    }

    @Test
    void refusesAnyChangedByteOfTheLastRecordBelowTheHighWaterMark() throws IOException {
        write(true, 3);
        byte[] original = Files.readAllBytes(directory.segmentFile(1));
        int start = new String(original, StandardCharsets.ISO_8859_1).lastIndexOf("NOVA");
        int end = start + Bytes.getInt(original, start + RecordLayout.LENGTH);

        for (int at = start - Integer.BYTES; at < end; at++) {
            overwrite(1, at, new byte[] {(byte) (original[at] ^ 0x10)});
            assertRefused("command 3");
            overwrite(1, at, new byte[] {original[at]});
        }
        assertThat(read()).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void refusesATruncatedFile(boolean cleanStop) throws IOException {
        write(cleanStop, 5, 5);
        try (FileChannel file = FileChannel.open(directory.segmentFile(1), StandardOpenOption.WRITE)) {
            file.truncate(find(1, 8));
        }

        assertRefused("command 8");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void refusesAMissingSegment(int segment) throws IOException {
        write(false, 2);
        write(false, 2);
        write(false, 2);
        Files.delete(directory.segmentFile(segment));

        assertRefused(directory.segment(segment).toString());
    }

    @Test
    void skipsASegmentThatACrashLeftUnfinished() throws IOException {
        write(false, 2);
        Files.createDirectory(directory.segment(2));
        Files.createFile(Files.createDirectory(directory.segment(3)).resolve("20260101F.cq4"));

        write(true, 2);

        assertThat(read()).isEqualTo(4);
    }

    @Test
    void refusesAChangedOrMissingHighWaterMark() throws IOException {
        write(true, 12);
        Files.writeString(
                directory.markFile(), Files.readString(directory.markFile()).replace("=12", "=11"));
        assertRefused("checksum");

        Files.delete(directory.markFile());
        assertThatThrownBy(() -> write(true)).hasMessageContaining("missing");
    }

    @Test
    void packsAndUnpacksAnyBytes() {
        Random random = new Random(1);
        for (int length = 0; length < 1200; length++) {
            byte[] original = new byte[length + 3];
            for (int i = random.nextInt(length + 1); i > 0; i -= 1 + random.nextInt(9)) {
                original[random.nextInt(original.length)] = (byte) random.nextInt(256);
            }
            byte[] packed = new byte[ZeroWordCodec.maxLength(length)];
            byte[] unpacked = new byte[length];
            Arrays.fill(unpacked, (byte) 1);

            int end = ZeroWordCodec.pack(original, 3, length, packed, 0);
            ZeroWordCodec.unpack(Arrays.copyOf(packed, end), 0, unpacked, length);

            assertThat(unpacked).isEqualTo(Arrays.copyOfRange(original, 3, length + 3));
        }
    }

    @Test
    void detectsAnAlteredRecordWhoseChecksumWasRecomputed() throws IOException {
        write(true, 1);
        byte[] bytes = Files.readAllBytes(directory.segmentFile(1));
        int start = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("NOVA");
        bytes[(int) find(1, 1)] = 'N';
        Bytes.putInt(
                bytes,
                start + RecordLayout.CRC,
                RecordLayout.checksum(new CRC32C(), bytes, start, Bytes.getInt(bytes, start + RecordLayout.LENGTH)));
        overwrite(1, 0, bytes);

        try (JournalReader reader = new JournalReader(directory, warnings::add)) {
            assertThat(reader.next()).isTrue();
            assertThat(reader.isDigestValid()).isFalse();
        }
    }

    @Test
    void refusesASecondWriter() {
        try (DirectoryLock first = DirectoryLock.acquire(directory)) {
            assertThatThrownBy(() -> DirectoryLock.acquire(first.directory())).hasMessageContaining("LOCKED");
        }
        write(true, 1);
        assertThat(read()).isEqualTo(1);
    }

    @Test
    void keepsTheNewestSnapshotsAndRefusesADamagedOne() throws IOException, Snapshots.Unusable {
        Snapshots snapshots = directory.snapshots();
        LongStream.rangeClosed(1, 5)
                .forEach(n -> snapshots.write(
                        n,
                        RulesVersion.NEWEST,
                        out -> out.bytes(new byte[200_000]).number(n)));
        byte[] bytes = Files.readAllBytes(snapshots.file(4));
        bytes[100_000] = 1;
        Files.write(snapshots.file(4), bytes);

        assertThat(snapshots.sequences()).containsExactly(3L, 4L, 5L);
        assertThat(snapshots.<Long>read(5, in -> in.bytes().length + in.number()))
                .isEqualTo(200_005);
        assertThatThrownBy(() -> snapshots.read(4, StateReader::number)).hasMessageContaining("checksum");
    }
}
