package io.novate.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.novate.codecs.RulesVersion;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Writers that share a folder, as threads and as processes, and the drafts that they leave. */
@Timeout(60)
class DurableFilesTest {
    @TempDir
    private Path folder;

    /** A process that holds a lock file and stops inside a write, until its standard input ends. */
    static final class SlowWriter {
        public static void main(String[] arguments) {
            Path file = Path.of(arguments[0]);
            LockFile lock = LockFile.acquire(Path.of(file + ".lock"), Duration.ZERO, "held");
            try (lock) {
                DurableFiles.replace(file, channel -> {
                    channel.write(ByteBuffer.wrap("slow".getBytes(StandardCharsets.UTF_8)));
                    System.out.println("writing");
                    System.in.readAllBytes();
                });
            }
        }
    }

    private static Process startSlowWriter(Path file) throws IOException {
        Process writer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        SlowWriter.class.getName(),
                        file.toString())
                .start();
        assertThat(writer.inputReader().readLine()).isEqualTo("writing");
        return writer;
    }

    private static void finish(Process writer) throws IOException, InterruptedException {
        writer.getOutputStream().close();
        assertThat(writer.waitFor()).isZero();
    }

    private static List<Path> drafts(Path folder) {
        return DurableFiles.list(folder, "\\.draft.*");
    }

    @Test
    void aWriteLeavesAnotherProcessesDraftAlone() throws Exception {
        Process writer = startSlowWriter(folder.resolve("slow"));

        DurableFiles.replace(folder.resolve("quick"), "quick");
        DirectoryLock.acquire(new DataDirectory(folder)).close();

        assertThat(drafts(folder)).hasSize(1);
        finish(writer);
        assertThat(folder.resolve("slow")).hasContent("slow");
        assertThat(folder.resolve("quick")).hasContent("quick");
        assertThat(drafts(folder)).isEmpty();
    }

    /** If the inner write opened the outer draft, this process would lose its lock and the other would delete it. */
    @Test
    void aDraftStaysLockedWhileItsOwnProcessCleansTheFolder() throws Exception {
        Process[] other = new Process[1];
        DurableFiles.replace(folder.resolve("outer"), channel -> {
            DurableFiles.replace(folder.resolve("inner"), "inner");
            other[0] = startSlowWriter(folder.resolve("slow"));
            channel.write(ByteBuffer.wrap("outer".getBytes(StandardCharsets.UTF_8)));
        });
        finish(other[0]);

        for (String name : List.of("outer", "inner", "slow")) {
            assertThat(folder.resolve(name)).hasContent(name);
        }
    }

    @Test
    void theNextWriteDeletesTheDraftOfAKilledProcess() throws Exception {
        Snapshots snapshots = new Snapshots(folder);
        startSlowWriter(snapshots.file(7)).destroyForcibly().waitFor();
        assertThat(drafts(folder)).hasSize(1);
        assertThat(snapshots.sequences()).isEmpty();

        snapshots.write(8, RulesVersion.NEWEST, state -> {});

        assertThat(drafts(folder)).isEmpty();
        assertThat(snapshots.sequences()).containsExactly(8L);
    }

    @Test
    void aStartDeletesAbandonedDraftsInEveryFolder() throws IOException {
        DataDirectory directory = new DataDirectory(folder);
        DirectoryLock.acquire(directory).close();
        List<Path> abandoned = List.of(
                folder.resolve(".draft-1"),
                folder.resolve("digests/.draft-2"),
                folder.resolve("credentials/.draft-3"),
                folder.resolve("snapshots/.draft-4"),
                folder.resolve("snapshots/.draft"));
        for (Path draft : abandoned) {
            Files.createDirectories(draft.getParent());
            Files.writeString(draft, "half");
        }

        DirectoryLock.acquire(directory).close();

        assertThat(abandoned).noneMatch(Files::exists);
    }

    @Test
    void aFailedWriteKeepsTheOldFileAndLeavesNoDraft() {
        Path file = folder.resolve("file");
        DurableFiles.replace(file, "old");

        assertThatThrownBy(() -> DurableFiles.replace(file, channel -> {
                    throw new IOException("No space left");
                }))
                .hasMessageContainingAll("CANNOT_WRITE", "No space left");

        assertThat(file).hasContent("old");
        assertThat(drafts(folder)).isEmpty();
    }

    @Test
    void threadsInOneFolderEachGetTheirOwnContent() throws Exception {
        List<Callable<Path>> writers = IntStream.range(0, 4)
                .<Callable<Path>>mapToObj(number -> () -> {
                    Path file = folder.resolve("file" + number);
                    for (int round = 0; round < 25; round++) {
                        DurableFiles.replace(file, number + ":" + round);
                        assertThat(file).hasContent(number + ":" + round);
                    }
                    return file;
                })
                .toList();
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            for (Future<Path> written : threads.invokeAll(writers)) {
                assertThat(written.get()).exists();
            }
        } finally {
            threads.shutdownNow();
        }
        assertThat(drafts(folder)).isEmpty();
    }

    @Test
    void aLockFileIsRefusedWhileAnotherProcessHoldsItAndCanBeWaitedFor() throws Exception {
        Process holder = startSlowWriter(folder.resolve("slow"));
        Path lock = folder.resolve("slow.lock");

        assertThatThrownBy(() -> LockFile.acquire(lock, Duration.ofMillis(30), "it is busy"))
                .hasMessageContaining("LOCKED: it is busy");

        holder.getOutputStream().close();
        LockFile.acquire(lock, Duration.ofSeconds(30), "it is busy").close();
        assertThat(folder.resolve("slow")).hasContent("slow");
        assertThat(holder.waitFor()).isZero();
    }
}
