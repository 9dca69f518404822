package io.novate.system.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import io.novate.cli.serve.ClusterCommands;
import io.novate.client.Answer;
import io.novate.client.ClientSettings;
import io.novate.client.Event;
import io.novate.client.Listener;
import io.novate.client.NovateClient;
import io.novate.cluster.ControlPort;
import io.novate.cluster.Nodes;
import io.novate.codecs.Credential;
import io.novate.codecs.RulesVersion;
import io.novate.journal.DataDirectory;
import io.novate.journal.Snapshots;
import io.novate.replay.StateMachine;
import io.novate.server.Credentials;
import io.novate.system.NovateProcess;
import io.novate.system.scenarios.ScenarioRun;
import io.novate.testing.Eventually;
import io.novate.testing.Slow;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.agrona.IoUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Tests what operators do with a cluster. Killed and paused nodes are tested by scripts/cluster-drill. */
@Slow
class ClusterTest extends WithMarket {
    private static final String CLOSE = "price series=S50U26 settle=961\nclose-day date=2026-06-30";

    private TestCluster cluster;

    @BeforeEach
    void createCluster() {
        cluster = new TestCluster(folder);
    }

    @AfterEach
    void stop() {
        cluster.close();
    }

    private void startWithThirdDayOpen() throws IOException {
        cluster.start(0, 1, 2);
        assertThat(cluster.send(Run.EXAMPLE, file("open.txt", "open-day date=2026-06-30"))
                        .err())
                .isEmpty();
    }

    private void awaitAgreement(String date) {
        Eventually.holds(() -> {
            Run status = cluster.command("status");
            assertThat(status.status()).isZero();
            assertThat(status.out()
                            .lines()
                            .skip(1)
                            .map(line -> line.replaceFirst(".*(leader|follower) +", ""))
                            .distinct())
                    .singleElement()
                    .asString()
                    .contains(date);
        });
    }

    @Test
    void aSingleNodeSeedsAClusterAnEmptyNodeRejoinsItAndThatNodeRunsAlone() throws IOException {
        openThirdDay();
        for (int node = 0; node < Nodes.COUNT; node++) {
            Run.ok("restore", "--from", data, "--data", cluster.directory(node).root());
        }
        cluster.start(0, 1, 2);
        assertThat(cluster.send(trades(1, 500)).out()).contains("500 accepted");
        assertThat(cluster.command("snapshot").out()).contains("has taken a snapshot");
        int wiped = (cluster.leader() + 1) % Nodes.COUNT;
        cluster.stop(wiped);
        IoUtil.delete(cluster.directory(wiped).root().toFile(), false);
        assertThat(cluster.command("status").out()).contains("unreachable");
        assertThat(cluster.send(trades(501, 500), file("close.txt", CLOSE)).err())
                .isEmpty();
        cluster.start(wiped);
        awaitAgreement("2026-06-30");
        cluster.close();

        cluster.start(0, 1, 2);
        assertThat(cluster.send(trades(501, 500), file("next.txt", "open-day date=2026-07-01"))
                        .out())
                .contains("already applied", "1 accepted");
        awaitAgreement("2026-06-30");
        cluster.close();

        DataDirectory alone = cluster.directory(wiped);
        assertThat(Run.novate("run", "--data", alone.root(), trades(2000, 1)).err())
                .contains("CLUSTER_NODE");
        IoUtil.delete(alone.cluster().toFile(), false);
        data = alone.root();
        assertKeepsClearing(1000);
    }

    @Test
    void aRollingRestartLosesAndRepeatsNoAnswerOrEvent() throws Exception {
        startWithThirdDayOpen();
        List<Long> sequences = new CopyOnWriteArrayList<>();
        List<Long> events = new CopyOnWriteArrayList<>();
        Listener member = new Listener() {
            @Override
            public void onAnswer(Answer answer) {}

            @Override
            public void onEvent(Event event) {
                events.add(event.number());
            }
        };
        FutureTask<Void> restarts = new FutureTask<>(() -> {
            for (int turn = 0; turn < 2; turn++) {
                awaitMore(sequences);
                int leader = cluster.leader();
                cluster.stop(leader);
                cluster.start(leader);
                awaitAgreement("2026-06-29");
            }
            awaitMore(sequences);
            return null;
        });
        try (NovateClient exchange = connect(
                        "exchange",
                        answer -> sequences.add(answer.isRejected() || answer.isDuplicate() ? -1 : answer.sequence()));
                NovateClient watcher = connect("operator", member)) {
            watcher.subscribe("ALPHA", 1);
            new Thread(restarts).start();
            for (int id = 1; !restarts.isDone(); id++) {
                exchange.send("trade id=" + id + " series=S50U26 buyer=ALPHA-H seller=BETA-H qty=1 price=960");
                exchange.poll(Duration.ZERO);
                watcher.poll(Duration.ofMillis(1));
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(id % 500 == 0 ? 1500 : 1));
            }
            restarts.get();
            exchange.awaitAnswers();
            data = cluster.directory(cluster.leader()).root();
            long all = Run.ok("replay", "dump", "--events", "--data", data)
                    .lines()
                    .filter(line -> line.contains(" member=ALPHA "))
                    .count();
            while (events.size() < all) {
                watcher.poll(Duration.ofSeconds(1));
            }
            assertThat(events).isEqualTo(LongStream.rangeClosed(1, all).boxed().toList());
            assertThat(sequences)
                    .isSorted()
                    .doesNotHaveDuplicates()
                    .doesNotContain(-1L)
                    .hasSize((int) exchange.nextNumber() - 1);
            assertThat(positionsNow()).contains("ALPHA-H,S50U26," + (sequences.size() - 3) + ",0");
        }
    }

    /**
     * Waits for 50 more answers. A client sends nothing while it looks for the leader, so without this wait, two
     * restarts in a row would have no trades between them.
     */
    private static void awaitMore(List<Long> answers) {
        int before = answers.size();
        Eventually.holds(() -> assertThat(answers.size()).isGreaterThan(before + 50));
    }

    private NovateClient connect(String user, Listener listener) throws IOException {
        return NovateClient.connect(
                new ClientSettings(cluster.gateways, Credential.read(cluster.key(user)), "test"), listener);
    }

    @Test
    void aNodeWhoseDigestIsOutvotedStopsAndTheOthersContinue() throws Exception {
        startWithThirdDayOpen();
        int corrupted = (cluster.leader() + 1) % Nodes.COUNT;
        assertThat(cluster.command("snapshot").status()).isZero();
        Eventually.holds(() -> assertThat(ControlPort.status(cluster.nodes, corrupted)
                        .orElseThrow()
                        .snapshots())
                .isOne());
        cluster.stop(corrupted);
        corruptState(cluster.directory(corrupted));
        cluster.start(corrupted);
        cluster.send(file("close.txt", CLOSE));
        assertThat(cluster.failureOf(corrupted))
                .hasMessageContainingAll("2026-06-30.txt: DIVERGED", "the other two agree on");
        assertThat(cluster.send(file("next.txt", "open-day date=2026-07-01")).out())
                .contains("1 accepted");
    }

    /** Imitates memory corruption: the snapshot stays well formed, but one member's id changes. */
    private static void corruptState(DataDirectory directory) throws Snapshots.Unusable {
        long sequence = directory.snapshots().sequences().last();
        byte[] saved = ScenarioRun.bytes(directory.snapshots().read(sequence, StateMachine::read));
        String wrong = new String(saved, StandardCharsets.ISO_8859_1).replace("BETA", "BETO");
        directory
                .snapshots()
                .write(
                        sequence,
                        RulesVersion.NEWEST,
                        ScenarioRun.read(wrong.getBytes(StandardCharsets.ISO_8859_1))::write);
    }

    @Test
    void oneCommandStartsThreeNodesAndSigtermStopsThemCleanly() throws Exception {
        try (NovateProcess local = NovateProcess.start(
                "cluster",
                "local",
                "--data",
                data,
                "--first-port",
                cluster.nodes.addresses().get(0).getPort())) {
            cluster.leader();
            assertThat(Run.ok("send", "--config", data.resolve("node1.conf"), Run.EXAMPLE))
                    .contains(" 0 rejected");
            Run stopped = local.terminate();
            assertThat(stopped.status()).isZero();
            assertThat(stopped.err()).contains("node 0: Stopped.", "node 1: Stopped.", "node 2: Stopped.");
        }
    }

    @Test
    void theRulesAreUpgradedOnlyWhenEveryNodeCanFollow() throws IOException {
        Run.ok("run", "--data", data, file("old.txt", "member id=A rules=1"));
        for (int node = 0; node < Nodes.COUNT; node++) {
            Run.novate(
                            "restore",
                            "--from",
                            data,
                            "--data",
                            cluster.directory(node).root())
                    .assertEnds(0, "OLD_RULES");
        }
        Path upgrade = file("upgrade.txt", "upgrade-rules");
        cluster.start(0, 1);

        assertThat(cluster.send(upgrade).err()).contains("NODES_NOT_UPGRADED", "upgrade-rules needs all three nodes");
        assertThat(cluster.send(file("member.txt", "member id=B")).out()).contains("1 accepted");

        cluster.start(2);
        Eventually.holds(() -> assertThat(cluster.send(upgrade).status()).isZero());
        cluster.send(file("day.txt", "open-day date=2026-03-02\nclose-day date=2026-03-02"));
        awaitAgreement("2026-03-02");
        assertThat(ClusterCommands.statuses(cluster.nodes))
                .allMatch(status -> status.orElseThrow().rules() == 2);
    }

    @Test
    void aDeadlinePassesOnEveryNodeWhenNoCommandComes() throws IOException {
        startWithThirdDayOpen();
        assertThat(cluster.send(file("short.txt", """
        rulebook name=tch call-minutes=0
        trade id=1 series=S50U26 buyer=ALPHA-H seller=BETA-H qty=9000 price=960
        intraday-call id=1 member=ALPHA""")).err()).isEmpty();
        Eventually.holds(() -> assertThat(IntStream.range(0, Nodes.COUNT))
                .allMatch(node -> Run.ok(
                                "report",
                                "payments",
                                "--data",
                                cluster.directory(node).root(),
                                "--as-of",
                                "now")
                        .contains("overdue")));
    }

    @Test
    void aNodeThatTookCommandsAloneCannotRejoin() throws IOException {
        startWithThirdDayOpen();
        int detached = (cluster.leader() + 1) % Nodes.COUNT;
        awaitAgreement("2026-06-29");
        cluster.stop(detached);
        IoUtil.delete(cluster.directory(detached).cluster().toFile(), false);
        Run.ok("run", "--data", cluster.directory(detached).root(), trades(1, 1));
        cluster.send(trades(2, 1));
        cluster.start(detached);
        assertThat(cluster.failureOf(detached)).hasMessageContainingAll("DIVERGED", "is not the cluster's");
    }

    @Test
    void aKeyRevokedOnOneNodeIsRemovedFromAllAndNoSecretEntersTheLog() throws IOException {
        startWithThirdDayOpen();
        int follower = (cluster.leader() + 1) % Nodes.COUNT;
        Run.ok("credentials", "revoke", "--data", cluster.directory(follower).root(), "--user", "exchange");
        Eventually.holds(() -> assertThat(IntStream.range(0, Nodes.COUNT))
                .noneMatch(node -> Files.exists(new Credentials(cluster.directory(node)).file("exchange"))));
        assertThat(cluster.send(trades(1, 1)).err()).contains("LOGON_REFUSED");
        cluster.close();
        Credential revoked = Credential.read(cluster.key("exchange"));
        String secret = revoked.fileContent().strip().replaceFirst("(?s).*secret=", "");
        try (InputStream log =
                Files.newInputStream(lastFile(cluster.directory(follower).cluster(), "0-0.rec"))) {
            assertThat(new String(log.readNBytes(1 << 20), StandardCharsets.ISO_8859_1))
                    .contains(revoked.keyId())
                    .doesNotContain(secret, new String(HexFormat.of().parseHex(secret), StandardCharsets.ISO_8859_1));
        }
    }
}
