package io.novate.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cluster.Nodes;
import io.novate.journal.DataDirectory;
import io.novate.journal.DirectoryCopier;
import io.novate.system.cluster.TestCluster;
import io.novate.testing.Eventually;
import io.novate.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.agrona.IoUtil;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Today's nodes start on the directories and the replicated log that a release's cluster left. */
@Slow
@Timeout(300)
class KeptClusterTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void theClusterRestartsAndGoesOn(Release release) throws IOException {
        KeptMarket market = unpack(release);

        try (TestCluster cluster = new TestCluster(folder)) {
            cluster.start(0, 1, 2);
            awaitAgreement(cluster, "2026-03-03");
            for (KeptSession session : KeptSession.of(market)) {
                session.assertResumes(cluster.gateways);
            }
            sendContinuation(market, cluster);
        }

        assertEveryNodeContinued(market);
    }

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void anEmptyNodeRebuildsFromTheKeptLogToTheSameDigest(Release release) throws IOException {
        KeptMarket market = unpack(release);
        IoUtil.delete(node(2).toFile(), false);

        try (TestCluster cluster = new TestCluster(folder)) {
            cluster.start(0, 1);
            cluster.leader();
            cluster.start(2);
            awaitAgreement(cluster, "2026-03-03");
            market.kept().assertSameCommands(node(2));
            sendContinuation(market, cluster);
        }

        assertEveryNodeContinued(market);
    }

    /** Lays the directories out as {@link TestCluster} expects them. Node 0's credentials serve as the master copy. */
    private KeptMarket unpack(Release release) throws IOException {
        SparseZip.extract(release.zip("cluster"), folder, entry -> true);
        KeptMarket market = new KeptMarket(folder, release.keys());
        Files.move(market.data(), node(0));
        DirectoryCopier credentials = new DirectoryCopier(new DataDirectory(node(0)), warning -> {});
        credentials.copyCredentialsTo(new DataDirectory(folder.resolve("keys")));
        credentials.copyCredentialsTo(new DataDirectory(market.data()));
        return market;
    }

    private Path node(int number) {
        return folder.resolve("node" + number);
    }

    /** A server gives each command its own time and seed, so those are taken off. */
    private void sendContinuation(KeptMarket market, TestCluster cluster) throws IOException {
        String commands = Files.readString(market.continuation()).replaceAll(" (time|seed)=\\S+", "");
        Run sent = cluster.send(Files.writeString(folder.resolve("unstamped.txt"), commands));
        assertThat(sent.status()).as(sent.err()).isZero();
        awaitAgreement(cluster, "2026-03-04");
    }

    private static void awaitAgreement(TestCluster cluster, String lastClose) {
        Eventually.holds(() -> {
            Run status = cluster.command("status");
            List<String> positions = status.out()
                    .lines()
                    .skip(1)
                    .map(row -> row.replaceFirst(".*(leader|follower) +", ""))
                    .distinct()
                    .toList();
            assertThat(status.status()).isZero();
            assertThat(positions).singleElement().asString().contains(lastClose);
        });
    }

    /** The kept digest covers the journal's bytes, so it also shows that a rebuilt node has the release's records. */
    private void assertEveryNodeContinued(KeptMarket market) throws IOException {
        for (int number = 0; number < Nodes.COUNT; number++) {
            Today.run(
                    "replay",
                    "verify",
                    "--data",
                    node(number),
                    "--digest",
                    market.kept().lastDigest());
            market.continued().assertSameReportsAtEachClose(node(number));
        }
    }
}
