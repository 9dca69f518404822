package io.novate.system.crash;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import io.novate.journal.DurableFiles;
import io.novate.system.NovateProcess;
import io.novate.testing.Slow;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Injects faults into real processes. After each fault the data directory must recover, accept more commands, and
 * recover again.
 */
@Slow
class FaultTest extends WithMarket {
    private static final String STRACE = "strace -f -o /dev/null";
    private static final String NEW_PID_NAMESPACE = "unshare --pid --fork --mount-proc";

    /**
     * Kills the process at each of its renames in turn, because a rename is the moment when a high-water mark, a digest
     * or a snapshot takes effect. Each time, it also kills the recovery that follows, at its first rename.
     */
    @Test
    void survivesAKillAtEachStepOfACloseASnapshotAndTheRecoveryAfterIt() throws Exception {
        NovateProcess.assumeWorks(STRACE);
        openThirdDay();
        Path original = data;
        Path day = file(
                "day.txt",
                IntStream.range(0, 12_000)
                                .mapToObj(id -> "trade id=K" + id
                                        + " series=S50U26 buyer=ALPHA-H seller=BETA-H qty=1 price=960\n")
                                .collect(Collectors.joining())
                        + "price series=S50U26 settle=961\nclose-day date=2026-06-30\nopen-day date=2026-07-01");
        Set<String> leftBehind = new HashSet<>();

        for (int rename = 1; ; rename++) {
            data = folder.resolve("copy" + rename);
            Run.ok("restore", "--from", original, "--data", data);
            if (runKilledAt(rename, day) == 0) {
                break;
            }
            leftBehind.addAll(foldersWithDrafts());
            assertThat(runKilledAt(1, day)).isNotZero();
            assertThat(Run.novate("run", "--data", data, day).status()).isZero();
            assertThat(foldersWithDrafts()).isEmpty();
            assertKeepsClearing(12_000);
        }

        assertThat(leftBehind).containsExactlyInAnyOrder(".", "digests", "snapshots");
    }

    private List<String> foldersWithDrafts() {
        return Stream.of(".", "digests", "snapshots")
                .filter(folder ->
                        !DurableFiles.list(data.resolve(folder), "\\.draft.*").isEmpty())
                .toList();
    }

    private int runKilledAt(int rename, Path file) throws IOException, InterruptedException {
        try (NovateProcess run = NovateProcess.under(
                STRACE + " -e trace=/^rename -e inject=/^rename:signal=KILL:when=" + rename,
                "run",
                "--data",
                data,
                file)) {
            return run.finish().status();
        }
    }

    @ParameterizedTest
    @CsvSource({"fdatasync:error=EIO,Input/output error", "pwrite64:error=ENOSPC:when=3+,No space left"})
    void stopsWhenTheDiskFailsOrFillsAndResumesOnceItIsFixed(String fault, String message) throws Exception {
        NovateProcess.assumeWorks(STRACE);
        openThirdDay();
        Path trades = trades(0, 20_000);

        try (NovateProcess run = NovateProcess.under(
                STRACE + " --seccomp-bpf -e trace=fdatasync,pwrite64 -e inject=" + fault,
                "run",
                "--data",
                data,
                trades)) {
            run.finish().assertEnds(3, "CANNOT_WRITE", message);
        }

        assertThat(Run.novate("run", "--data", data, trades).status()).isZero();
        assertKeepsClearing(20_000);
    }

    @Test
    void keepsClearingWhenTheClockHasSteppedBackAcrossDays() throws Exception {
        String ahead = "env FAKETIME_DONT_FAKE_MONOTONIC=1 FAKETIME_FORCE_MONOTONIC_FIX=0 faketime -m -f +3d";
        NovateProcess.assumeWorks(ahead);
        openThirdDay();
        Path before = lastFile(data, ".cq4");

        try (NovateProcess run = NovateProcess.under(ahead, "run", "--data", data, trades(0, 10))) {
            run.finish().assertEnds(0, "10 accepted");
        }

        assertThat(lastFile(data, ".cq4").getFileName()).isGreaterThan(before.getFileName());
        assertKeepsClearing(10);
    }

    @Test
    void restartsAfterAKillUnderTheSameProcessId() throws Exception {
        NovateProcess.assumeWorks(NEW_PID_NAMESPACE);
        openThirdDay();

        for (int run = 0; run < 2; run++) {
            try (NovateProcess server = NovateProcess.under(NEW_PID_NAMESPACE, "serve", "--data", data, "--port", 0)) {
                server.address();
                assertThat(Run.ok("send", "--data", data, trades(10 * run, 10))).contains("10 accepted");
            }
        }

        assertKeepsClearing(20);
    }

    @Test
    void setsATornTailAsideAndKeepsClearing() throws Exception {
        openThirdDay();
        try (NovateProcess server = NovateProcess.start("serve", "--data", data, "--port", 0)) {
            server.address();
            Run.ok("send", "--data", data, trades(0, 10));
        }
        // A later page of an unfinished batch can reach the disk before the earlier pages do.
        long end = 1 << 20;
        try (FileChannel segment = FileChannel.open(lastFile(data, ".cq4"), StandardOpenOption.WRITE)) {
            segment.write(ByteBuffer.wrap("NOVA and half a record".getBytes(StandardCharsets.US_ASCII)), end);
        }

        Run.novate("replay", "verify", "--data", data).assertEnds(0, "TORN_TAIL");
        assertKeepsClearing(10);
    }
}
