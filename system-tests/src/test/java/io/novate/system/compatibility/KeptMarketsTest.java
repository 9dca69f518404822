package io.novate.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.codecs.schema.TextLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Today's build verifies, reports on and continues each data directory that a release wrote, with the same results. */
@Timeout(240)
class KeptMarketsTest {
    @TempDir
    Path folder;

    static List<Arguments> markets() throws IOException {
        List<Arguments> markets = new ArrayList<>();
        for (Release release : Release.all()) {
            release.markets().forEach(name -> markets.add(Arguments.of(release, name)));
        }
        return markets;
    }

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void theMarketsBetweenThemHaveEveryCommandAccepted(Release release) throws IOException {
        Set<String> accepted = new TreeSet<>();
        for (String name : release.markets()) {
            SparseZip.extract(release.zip(name), folder.resolve(name), "kept/dump.txt"::equals);
            Files.readAllLines(folder.resolve(name).resolve("kept/dump.txt")).stream()
                    .filter(line -> line.matches(".* # \\d+ accepted"))
                    .forEach(line -> accepted.add(TextLine.parse(line).verb()));
        }

        assertThat(accepted)
                .isNotEmpty()
                .containsExactlyElementsOf(release.keys().commands());
    }

    @ParameterizedTest
    @MethodSource("markets")
    void opensAndContinuesWithItsSnapshots(Release release, String name) throws IOException {
        KeptMarket market = KeptMarket.unpack(release, name, folder);

        assertThat(market.snapshots()).isNotEmpty();
        assertOpensAndContinues(market);
        market.continued().assertSameReportsAtEachClose(market.data());
    }

    @ParameterizedTest
    @MethodSource("markets")
    void opensAndContinuesFromItsJournalAlone(Release release, String name) throws IOException {
        KeptMarket market = KeptMarket.unpack(release, name, folder);
        market.deleteSnapshots(sequence -> true);

        assertOpensAndContinues(market);
    }

    /** A start reads only the newest snapshot, so each snapshot gets a copy of the market without the others. */
    @ParameterizedTest
    @MethodSource("markets")
    void continuesFromEachOfItsSnapshots(Release release, String name) throws IOException {
        for (long snapshot :
                KeptMarket.unpack(release, name, folder.resolve("all")).snapshots()) {
            KeptMarket market = KeptMarket.unpack(release, name, folder.resolve("from" + snapshot));
            market.deleteSnapshots(other -> other != snapshot);

            assertContinues(market, snapshot);
        }
    }

    @ParameterizedTest
    @MethodSource("markets")
    void itsDumpRunIntoAnEmptyDirectoryGivesTheSameResults(Release release, String name) throws IOException {
        KeptMarket market = KeptMarket.unpack(release, name, folder);
        Path empty = folder.resolve("empty");

        Run run = Run.novate("run", "--data", empty, folder.resolve("kept/dump.txt"));

        assertThat(run.status())
                .as(run.err())
                .isEqualTo(market.kept().text("dump.txt").contains(" rejected ") ? 1 : 0);
        market.kept().assertSameCommands(empty);
        market.kept().assertSameStates(empty);
        market.kept().assertSameEventsAfter(0, empty);
        market.kept().assertSameReportsAtEachClose(empty);
    }

    private static void assertOpensAndContinues(KeptMarket market) throws IOException {
        assertVerifies(market);
        market.kept().assertSameCommands(market.data());
        market.kept().assertSameEventsAfter(0, market.data());
        market.kept().assertSameReportsAtEachClose(market.data());
        market.kept().assertSameReportsNow(market.data());
        assertContinues(market, 0);
    }

    private static void assertContinues(KeptMarket market, long eventsAfter) throws IOException {
        assertThat(market.continuation())
                .content()
                .containsPattern("(?m)^trade ")
                .containsPattern("(?m)^close-day ");

        Today.run("run", "--data", market.data(), market.continuation());

        market.continued().assertSameStates(market.data());
        market.continued().assertSameEventsAfter(eventsAfter, market.data());
        assertVerifies(market);
    }

    /** Every snapshot must be checked and not skipped, and the digest that the release printed must still hold. */
    private static void assertVerifies(KeptMarket market) throws IOException {
        assertThat(Today.run(
                        "replay",
                        "verify",
                        "--data",
                        market.data(),
                        "--digest",
                        market.kept().lastDigest()))
                .contains(" " + market.snapshots().size() + " snapshot");
    }
}
