package io.novate.cli.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import io.novate.journal.DataDirectory;
import io.novate.journal.DayDigest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** How a data directory gets its rules version, keeps it, and passes it on in a dump. */
class RulesVersionTest extends WithMarket {
    private static final String ADJUST = "adjust-cash id=1 member=A side=house currency=THB amount=5 reason=test";

    private String status(Path directory) {
        return Run.ok("status", "--data", directory);
    }

    @Test
    void aNewDirectoryStartsAtTheNewestVersionWithoutUsingASequenceNumber() throws IOException {
        Run.ok("run", "--data", data, file("new.txt", "member id=A\n" + ADJUST));

        assertThat(status(data)).containsPattern("Rules version: +2\n").containsPattern("Last command: +2 at ");
        assertThat(Run.ok("replay", "dump", "--data", data).lines().toList())
                .satisfiesExactly(
                        first -> assertThat(first).startsWith("member id=A ").endsWith(" rules=2 # 1 accepted"),
                        second -> assertThat(second).doesNotContain("rules="));
    }

    @Test
    void aFirstCommandWithASeedAndASenderButNoVersionIsFromVersion1() throws IOException {
        Run run = Run.novate("run", "--data", data, file("dump.txt", "member id=A seed=1 sender=local\n" + ADJUST));

        run.assertEnds(1, "dump.txt:2: NEWER_RULES_NEEDED: adjust-cash needs newer rules than version 1");
        assertThat(run.out()).contains("applied under rules version 1");
        assertThat(status(data)).containsPattern("Rules version: +1 .*upgrade-rules");
    }

    @Test
    void aCheckUsesTheVersionThatARunWould() throws IOException {
        Run.novate("run", "--check", "--data", data, file("old.txt", "member id=A rules=1\n" + ADJUST))
                .assertEnds(1, "NEWER_RULES_NEEDED");
    }

    @Test
    void anOlderDirectoryWarnsAtEachStartUntilItIsUpgraded() throws IOException {
        Run.ok("run", "--data", data, file("old.txt", "member id=A rules=1\nopen-day date=2026-03-02"));

        Run.novate("run", "--data", data, file("close.txt", "close-day date=2026-03-02"))
                .assertEnds(0, "OLD_RULES");
        Run.novate("run", "--data", data, file("upgrade.txt", "upgrade-rules")).assertEnds(0, "OLD_RULES");
        Run.ok(
                "run",
                "--data",
                data,
                file("next.txt", ADJUST + "\nopen-day date=2026-03-03\nclose-day date=2026-03-03"));

        assertThat(Run.ok("replay", "verify", "--data", data)).contains("2 closed days and 3 snapshots");
        assertThat(new DataDirectory(data).digests().all().values())
                .extracting(DayDigest::version)
                .containsExactly(1, 2);
    }

    @Test
    void aDumpOfAnUpgradedDirectoryGivesTheSameOutcomesAndStates() throws IOException {
        Run.novate(
                        "run",
                        "--data",
                        data,
                        file(
                                "all.txt",
                                String.join(
                                        "\n",
                                        "member id=A rules=1",
                                        ADJUST,
                                        "open-day date=2026-03-02",
                                        "close-day date=2026-03-02",
                                        "upgrade-rules",
                                        ADJUST,
                                        "open-day date=2026-03-03",
                                        "close-day date=2026-03-03")))
                .assertEnds(1, "all.txt:2: NEWER_RULES_NEEDED");
        String dump = Run.ok("replay", "dump", "--data", data);
        Path copy = folder.resolve("copy");

        Run.novate("run", "--data", copy, file("dump.txt", dump)).assertEnds(1, "dump.txt:2: NEWER_RULES_NEEDED");

        assertThat(Run.ok("replay", "dump", "--data", copy)).isEqualTo(dump);
        assertThat(states(copy)).hasSize(2).isEqualTo(states(data));
        assertThat(Run.ok("replay", "dump", "--data", data, "--from", 5))
                .startsWith("upgrade-rules")
                .contains("rules=1");
        assertThat(Run.ok("replay", "dump", "--data", data, "--from", 6)).contains("rules=2");
    }

    private static List<String> states(Path directory) {
        return new DataDirectory(directory)
                .digests().all().values().stream().map(DayDigest::state).toList();
    }

    @Test
    void aFileForAnotherVersionDoesNotChangeAMarketThatHasStarted() throws IOException {
        Run.ok("run", "--data", data, file("new.txt", "member id=A"));

        Run.novate("run", "--data", data, file("old.txt", "# A comment\nmember id=B rules=1"))
                .assertEnds(
                        0, "old.txt:2: warning: this file is for rules version 1, but the market runs under version 2");
        assertThat(status(data)).containsPattern("Rules version: +2\n");
    }

    @Test
    void aVersionThatIsUnknownOrMisplacedAppliesNothing() throws IOException {
        Run.novate("run", "--data", data, file("a.txt", "member id=A rules=3"))
                .assertEnds(2, "a.txt:1: BAD_VALUE: rules must be a rules version from 1 to 2");
        Run.novate("run", "--data", data, file("b.txt", "member id=A\nmember id=B rules=1"))
                .assertEnds(2, "b.txt:2: UNKNOWN_KEY: only a file's first command may state rules");

        assertThat(data).doesNotExist();
    }
}
