package io.novate.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Door;
import io.novate.codecs.sbe.MemberEncoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Backups and archives that overlap with each other, with a writer and with a reader. */
@Timeout(60)
class DirectoryCopierTest {
    private static final int SEGMENTS = 4;

    @TempDir
    private Path folder;

    private DataDirectory market;
    private DataDirectory backup;
    private Path archive;

    @BeforeEach
    void setUp() throws IOException {
        market = marketWithTornTail("market");
        backup = new DataDirectory(folder.resolve("backup"));
        archive = folder.resolve("archive");
    }

    /**
     * Writes a journal with one command in each segment and a partly written last batch. Every reader warns about that
     * batch, which lets a test act in the middle of a copy.
     */
    private DataDirectory marketWithTornTail(String name) throws IOException {
        DataDirectory directory = new DataDirectory(folder.resolve(name));
        try (DirectoryLock lock = DirectoryLock.acquire(directory);
                JournalReader empty = new JournalReader(directory, warning -> {})) {
            JournalWriter writer = new JournalWriter(lock, empty, 1);
            for (long sequence = 1; sequence <= SEGMENTS; sequence++) {
                FrameBuffer frame = new FrameBuffer();
                frame.add(new MemberEncoder()).id(name + sequence);
                writer.append(new RecordBuilder()
                        .begin(Door.LOCAL, Sender.LOCAL, "test", sequence)
                        .add(frame.buffer(), 0)
                        .stamp(sequence, 0, 0)
                        .readWith(new CommandRecord()));
                writer.force();
            }
            writer.abandon();
        }
        try (FileChannel last = FileChannel.open(directory.segmentFile(SEGMENTS), StandardOpenOption.WRITE)) {
            last.write(ByteBuffer.wrap(new byte[] {1, 2, 3}), 64 << 10);
        }
        return directory;
    }

    private static DirectoryCopier copier(DataDirectory source) {
        return new DirectoryCopier(source, warning -> {});
    }

    /** Returns a copier that runs an action once, after reading the journal and before copying any of it. */
    private DirectoryCopier interruptedBy(Runnable action) {
        AtomicBoolean done = new AtomicBoolean();
        return new DirectoryCopier(market, warning -> {
            if (!done.getAndSet(true)) {
                action.run();
            }
        });
    }

    private static long commandsIn(DataDirectory directory) {
        long commands = 0;
        try (JournalReader reader = new JournalReader(directory, warning -> {})) {
            while (reader.next()) {
                assertThat(reader.isDigestValid()).isTrue();
                commands++;
            }
        }
        return commands;
    }

    private static Runnable refusedAsLocked(Runnable action, AtomicBoolean tried) {
        return () -> {
            assertThatThrownBy(action::run).hasMessageContaining("LOCKED");
            tried.set(true);
        };
    }

    @Test
    void aSecondArchiveOfOneMarketIsRefusedUntilTheFirstHasFinished() {
        AtomicBoolean tried = new AtomicBoolean();
        Runnable second = () -> copier(market).archiveTo(folder.resolve("elsewhere"), 3);

        assertThat(interruptedBy(refusedAsLocked(second, tried)).archiveTo(archive, 1))
                .isEqualTo(1);

        assertThat(tried).isTrue();
        assertThat(copier(market).archiveTo(archive, 3)).isEqualTo(3);
        assertThat(commandsIn(market)).isEqualTo(SEGMENTS);
    }

    @Test
    void anotherMarketCannotArchiveToTheSameFolder() throws IOException {
        DataDirectory other = marketWithTornTail("other");
        AtomicBoolean tried = new AtomicBoolean();
        Runnable second = () -> copier(other).archiveTo(archive, 3);

        interruptedBy(refusedAsLocked(second, tried)).archiveTo(archive, 3);

        assertThat(tried).isTrue();
        assertThatThrownBy(second::run).hasMessageContaining("no other market uses");
        assertThat(commandsIn(market)).isEqualTo(SEGMENTS);
        assertThat(commandsIn(other)).isEqualTo(SEGMENTS);
    }

    @Test
    void anArchiveCannotReachIntoTheJournalThroughALink() throws IOException {
        Files.createSymbolicLink(archive, market.journal());

        assertThatThrownBy(() -> copier(market).archiveTo(archive, 3)).hasMessageContaining("inside the journal");

        assertThat(commandsIn(market)).isEqualTo(SEGMENTS);
    }

    @Test
    void anArchiveDeletesTheDraftOfAnInterruptedOne() throws IOException {
        Path draft = Files.createDirectories(DataDirectory.segment(archive, 1)).resolve(".draft-1");
        Files.writeString(draft, "half a segment");

        copier(market).archiveTo(archive, 3);

        assertThat(draft).doesNotExist();
        assertThat(commandsIn(market)).isEqualTo(SEGMENTS);
    }

    @Test
    void aBackupIsCompleteEvenIfAnArchiveRemovesSegmentsDuringIt() {
        market.snapshots().write(3, RulesVersion.NEWEST, state -> {});

        long last = interruptedBy(() -> copier(market).archiveTo(archive, 2)).backUpTo(backup);

        assertThat(last).isEqualTo(SEGMENTS);
        assertThat(ArchiveIndex.read(backup).sequence()).isEqualTo(2);
        assertThat(backup.snapshots().sequences()).containsExactly(3L);
        assertThat(commandsIn(backup)).isEqualTo(SEGMENTS);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aReaderFollowsSegmentsIntoTheArchive(boolean isFollower) {
        try (JournalReader reader = new JournalReader(market, warning -> {})) {
            for (long sequence = 1; sequence <= SEGMENTS; sequence++) {
                // Each archive moves the segment that the reader needs next, except the last, which is still in use.
                assertThat(copier(market).archiveTo(archive, sequence)).isEqualTo(Math.min(sequence, SEGMENTS - 1));
                if (isFollower) {
                    reader.nextDurable();
                } else {
                    assertThat(reader.next()).isTrue();
                }
                assertThat(reader.lastSequence()).isEqualTo(sequence);
                assertThat(reader.isDigestValid()).isTrue();
            }
            assertThat(reader.next()).isFalse();
        }
    }

    @Test
    void aReaderAsksForAnArchiveThatWasMadeAndTakenAwayWhileItRead() throws IOException {
        try (JournalReader reader = new JournalReader(market, warning -> {})) {
            reader.next();
            copier(market).archiveTo(archive, 3);
            Files.move(archive, folder.resolve("elsewhere"));

            assertThatThrownBy(reader::next).hasMessageContaining("ARCHIVE_NEEDED");
        }
    }

    @Test
    void aSegmentThatIsLostFromTheArchiveIsStillDamage() throws IOException {
        try (JournalReader reader = new JournalReader(market, warning -> {})) {
            reader.next();
            copier(market).archiveTo(archive, 3);
            Files.delete(DataDirectory.segmentFile(archive, 2));

            assertThatThrownBy(reader::next).hasMessageContainingAll("DAMAGED", "command 2 ");
        }
    }

    @Test
    void nothingElseCanWriteADirectoryThatABackupIsFilling() {
        AtomicBoolean backedUp = new AtomicBoolean();
        AtomicBoolean served = new AtomicBoolean();

        interruptedBy(() -> {
                    refusedAsLocked(() -> copier(market).backUpTo(backup), backedUp)
                            .run();
                    refusedAsLocked(() -> DirectoryLock.acquire(backup), served).run();
                })
                .backUpTo(backup);

        assertThat(backedUp).isTrue();
        assertThat(served).isTrue();
        assertThatThrownBy(() -> copier(market).backUpTo(backup)).hasMessageContaining("holds data already");
        assertThat(commandsIn(backup)).isEqualTo(SEGMENTS);
    }

    @Test
    void anInterruptedCopyIsNotMistakenForANewMarket() {
        DirectoryCopier interrupted = interruptedBy(() -> {
            throw new IllegalStateException("killed");
        });
        assertThatThrownBy(() -> interrupted.backUpTo(backup)).hasMessage("killed");

        DirectoryLock.acquire(backup).close();

        assertThatThrownBy(() -> commandsIn(backup)).hasMessageContainingAll("high-water-mark", "DAMAGED");
    }

    @Test
    void aBackupLeavesDraftsOut() throws IOException {
        market.snapshots().write(3, RulesVersion.NEWEST, state -> {});
        Files.writeString(market.snapshots().directory().resolve(".draft-1"), "half a snapshot");

        copier(market).backUpTo(backup);

        assertThat(DurableFiles.list(backup.snapshots().directory(), ".*"))
                .containsExactly(backup.snapshots().file(3));
    }

    /** Recovery starts at the newest snapshot, so it could never write a missing digest of an earlier close. */
    @Test
    void aBackupTakenDuringClosesHasTheDigestOfEveryCloseUpToItsSnapshots() {
        for (int day = 1; day <= 20; day++) {
            close(day);
        }
        AtomicBoolean copied = new AtomicBoolean();
        CompletableFuture<Void> server = CompletableFuture.runAsync(() -> {
            for (int day = 21; day < 2000 && !copied.get(); day++) {
                close(day);
            }
        });
        try {
            copier(market).backUpTo(backup);
        } finally {
            copied.set(true);
            server.join();
        }

        assertThat(backup.digests().all().values().stream().map(DayDigest::sequence))
                .contains(20L)
                .containsAll(backup.snapshots().sequences());
    }

    private void close(int day) {
        market.digests().write(new DayDigest(1, LocalDate.ofEpochDay(day), day, "0".repeat(64), "0".repeat(64)));
        market.snapshots().write(day, RulesVersion.NEWEST, state -> {});
    }
}
