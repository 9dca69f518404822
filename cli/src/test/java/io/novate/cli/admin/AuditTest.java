package io.novate.cli.admin;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import io.novate.journal.DataDirectory;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Tests {@code replay verify}, {@code replay dump} and {@code replay explain}. */
class AuditTest extends WithMarket {
    private DataDirectory directory() {
        return new DataDirectory(data);
    }

    /** Flips one bit in the byte that follows the first occurrence of a text. */
    private static void flipBitAfter(Path file, String text) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf(text) + text.length()] ^= 1;
        Files.write(file, bytes);
    }

    @Test
    void aDumpRunIntoAnEmptyDirectoryGivesTheSameAssignmentsAndTheSameDump() throws IOException {
        Run.ok("demo", "--data", data, "--trades", 300);
        Run.ok("run", "--data", data, file("more.txt", """
                open-day date=2026-06-29
                trade id=1 series=S50M26C925 buyer=BETA-H seller=ALPHA-O qty=900 price=1
                deny-exercise id=D account=BETA-H series=S50M26C925 qty=400 sender=member:b:BETA
                price series=S50M26 settle=950
                price series=S50M26C925 settle=25
                underlying-price product=S50 price=950
                close-day date=2026-06-29"""));
        String dump = Run.ok("replay", "dump", "--data", data);
        Path copy = folder.resolve("copy");

        Run.ok("run", "--data", copy, file("dump.txt", dump));

        assertThat(Run.ok("replay", "dump", "--data", copy)).isEqualTo(dump);
        assertThat(Run.ok("replay", "dump", "--events", "--data", copy))
                .isEqualTo(Run.ok("replay", "dump", "--events", "--data", data));
    }

    @Test
    void dumpsByRangeAccountOrMemberAsTextOrJson() throws IOException {
        openThirdDay();

        assertThat(Run.ok("replay", "dump", "--data", data, "--from", 16, "--to", 17))
                .hasLineCount(2)
                .startsWith("trade id=1 ");
        assertThat(Run.ok("replay", "dump", "--data", data, "--account", "ALPHA-O")
                        .lines()
                        .map(line -> line.substring(0, 10)))
                .containsExactly("account id", "trade id=3", "trade id=1");
        assertThat(Run.ok("replay", "dump", "--data", data, "--member", "BETA", "--events"))
                .contains("BETA-H")
                .doesNotContain("ALPHA");
        assertThat(Run.ok("replay", "dump", "--data", data, "--json", "--from", 16, "--to", 16))
                .startsWith("{\"sequence\":16,\"verb\":\"trade\",\"id\":\"1\",")
                .contains("\"qty\":8,\"price\":951.2,", "\"outcome\":\"accepted\"");
    }

    @Test
    void explainsTheChosenSubjectsOnTheChosenDay() throws IOException {
        openThirdDay();

        assertThat(Run.ok("replay", "explain", "--data", data, "--account", "ALPHA-H", "--date", "2026-06-26"))
                .contains("bought 8 -> long 8, short 0", "Total variation THB 2580.00, as posted", "= THB 34500.00");
        assertThat(Run.ok("replay", "explain", "cash", "--data", data, "--account", "BETA-H"))
                .contains("exercise: -5 x ")
                .doesNotContain("scenario");
        Run.novate("replay", "explain", "--data", data, "--account", "X").assertEnds(2, "UNKNOWN_ACCOUNT");
    }

    @Test
    void aSavedDigestShowsThatHistoryWasRewritten() throws IOException {
        openThirdDay();
        String digest = Run.ok("replay", "verify", "--data", data).strip().replaceAll("(?s).* ", "");
        Path forged = folder.resolve("forged");
        Run.ok(
                "run",
                "--data",
                forged,
                file("dump.txt", Run.ok("replay", "dump", "--data", data).replace("qty=8", "qty=9")));

        assertThat(Run.ok("replay", "verify", "--data", data, "--digest", digest))
                .contains("2026-06-29 is unchanged");
        Run.novate("replay", "verify", "--data", forged, "--digest", digest).assertEnds(3, "no close has that digest");

        LocalDate day = LocalDate.of(2026, 6, 29);
        Files.copy(
                directory().digests().file(day),
                new DataDirectory(forged).digests().file(day),
                StandardCopyOption.REPLACE_EXISTING);
        Run.novate("replay", "verify", "--data", forged).assertEnds(3, "the journal is not the one");
    }

    @Test
    void aDamagedJournalIsRefusedByEveryCommandEvenIfASnapshotCoversIt() throws IOException {
        openThirdDay();
        try (Stream<Path> files = Files.walk(directory().journal())) {
            flipBitAfter(
                    files.filter(file -> file.toString().endsWith(".cq4"))
                            .findFirst()
                            .orElseThrow(),
                    "S50M26C9");
        }

        for (String command : List.of("replay verify", "replay dump", "report cash", "serve --port 0")) {
            Run run = Run.novate(Stream.concat(Stream.of(command.split(" ")), Stream.of("--data", data))
                    .toArray());
            run.assertEnds(3, ".cq4: DAMAGED: command 1 ");
            assertThat(run.out()).isEmpty();
        }
    }

    @Test
    void aDamagedSnapshotIsNamedByVerifyAndSkippedByRecovery() throws IOException {
        openThirdDay();
        String positions = positionsNow();
        flipBitAfter(
                directory().snapshots().file(directory().snapshots().sequences().last()), "ALPHA");

        Run.novate("replay", "verify", "--data", data).assertEnds(3, ".snapshot: DAMAGED", "only a cache");
        Run.novate("run", "--data", data, file("a.txt", "member id=C")).assertEnds(0, "SNAPSHOT_PASSED_OVER");
        assertThat(Run.novate("report", "positions", "--data", data, "--as-of", "now")
                        .out())
                .isEqualTo(positions);
    }

    @Test
    void aChangedOrMissingDigestIsRefused() throws IOException {
        openThirdDay();
        Path digest = directory().digests().file(LocalDate.of(2026, 6, 29));

        flipBitAfter(digest, "sequence=");
        Run.novate("replay", "verify", "--data", data).assertEnds(3, digest + ": DAMAGED");
        Files.delete(digest);
        Run.novate("replay", "verify", "--data", data).assertEnds(3, digest + ": DAMAGED", "missing");
    }
}
