package io.novate.bench;

import io.novate.cluster.NodeStatus;
import io.novate.cluster.Nodes;
import io.novate.codecs.CommandRecord;
import io.novate.codecs.Frames;
import io.novate.codecs.sbe.TradeAcceptedDecoder;
import io.novate.codecs.sbe.TradeDecoder;
import io.novate.engine.Output;
import io.novate.journal.DayDigest;
import io.novate.replay.Observer;
import io.novate.replay.Replay;
import io.novate.replay.StateMachine;
import io.novate.replay.audit.Verification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.agrona.IoUtil;

/** Kills, pauses, wipes and restarts a cluster's nodes under load, and then audits every node's journal. */
public final class ClusterDrill {
    private static final int TIMED_TRADES = 500_000;
    private static final int MINORITY_SECONDS = 4;

    private final DrillCluster cluster;

    private ClusterDrill(DrillCluster cluster) {
        this.cluster = cluster;
    }

    /** The arguments are the checkout's path, a folder on the disk to use, and the first of 30 free ports. */
    public static void main(String[] arguments) throws IOException {
        Path scratch = Files.createTempDirectory(Path.of(arguments[1]), "novate-drill");
        DrillCluster cluster =
                new DrillCluster(Path.of(arguments[0], "scripts", "novate"), scratch, Integer.parseInt(arguments[2]));
        Runtime.getRuntime().addShutdownHook(new Thread(cluster::close));
        try (cluster) {
            new ClusterDrill(cluster).run();
        } catch (IOException | InterruptedException | RuntimeException failure) {
            System.err.println(
                    "The drill failed: " + failure.getMessage() + "\nThe nodes' logs and data are in " + scratch);
            System.exit(1);
        }
        IoUtil.delete(scratch.toFile(), true);
        System.out.println("The drill passed.");
    }

    static void check(boolean condition, String expectation) {
        if (!condition) {
            throw new IllegalStateException("this check failed: " + expectation);
        }
    }

    private void run() throws IOException, InterruptedException {
        cluster.startSingleNode();
        double singleNodeRate;
        try (DrillLoad load = new DrillLoad(cluster.gateways().subList(0, 1), cluster.keys())) {
            singleNodeRate = load.throughput(TIMED_TRADES);
        }
        cluster.kill(0);
        cluster.start(0, 1, 2);
        cluster.awaitAllInSync();
        try (DrillLoad load = new DrillLoad(cluster.gateways(), cluster.keys())) {
            double clusterRate = load.throughput(TIMED_TRADES);
            Bench.printFigure("single_node_trades_per_second", singleNodeRate, 0);
            Bench.printFigure("cluster_trades_per_second", clusterRate, 0);
            Bench.printFigure("cluster_vs_single_node", clusterRate / singleNodeRate, 2);
            load.start();
            failLeaders(load);
            failFollowers(load);
            load.stopTrading();
            load.nextDay();
            audit(load);
        }
    }

    private void failLeaders(DrillLoad load) throws IOException {
        int leader = cluster.awaitAllInSync();
        awaitTrading(load);
        System.err.println("Killing the leader, node " + leader + "...");
        long startNs = System.nanoTime();
        cluster.kill(leader);
        awaitTrading(load);
        Bench.printFigure("failover_after_kill_seconds", (System.nanoTime() - startNs) / 1e9, 2);
        cluster.start(leader);

        leader = cluster.awaitAllInSync();
        awaitTrading(load);
        System.err.println("Pausing the leader, node " + leader + "...");
        startNs = System.nanoTime();
        cluster.signal(leader, "STOP");
        awaitTrading(load);
        Bench.printFigure("failover_after_pause_seconds", (System.nanoTime() - startNs) / 1e9, 2);
        cluster.signal(leader, "CONT");
    }

    private void failFollowers(DrillLoad load) throws IOException, InterruptedException {
        int leader = cluster.awaitAllInSync();
        cluster.snapshot(leader);
        int follower = (leader + 1) % Nodes.COUNT;
        System.err.println("Wiping a follower, node " + follower + "...");
        cluster.kill(follower);
        IoUtil.delete(cluster.directory(follower).root().toFile(), false);
        awaitTrading(load);
        long startNs = System.nanoTime();
        cluster.start(follower);
        leader = cluster.awaitAllInSync();
        Bench.printFigure("rejoin_seconds", (System.nanoTime() - startNs) / 1e9, 1);

        awaitTrading(load);
        System.err.println("Leaving the leader, node " + leader + ", alone...");
        cluster.kill((leader + 1) % Nodes.COUNT, (leader + 2) % Nodes.COUNT);
        long sentBefore = load.sent();
        TimeUnit.SECONDS.sleep(MINORITY_SECONDS);
        check(load.sent() > sentBefore, "trades were offered to the minority");
        check(load.acknowledged() <= sentBefore, "a minority acknowledges nothing");

        System.err.println("Killing it too, and restarting all three...");
        cluster.kill(leader);
        cluster.start(0, 1, 2);
        cluster.awaitAllInSync();
        awaitTrading(load);
    }

    /** Waits until a trade that is sent after this call is acknowledged. */
    private void awaitTrading(DrillLoad load) {
        long sent = load.sent();
        cluster.await("a new trade to be acknowledged", () -> load.acknowledged() > sent + 1);
    }

    private void audit(DrillLoad load) {
        System.err.println("Auditing...");
        cluster.await("the digests to agree", () -> {
            List<String> digests =
                    cluster.statuses().stream().map(NodeStatus::digest).toList();
            return !digests.contains("")
                    && digests.size() == Nodes.COUNT
                    && Set.copyOf(digests).size() == 1;
        });
        Set<List<DayDigest>> rebuilt = new HashSet<>();
        for (int node = 0; node < Nodes.COUNT; node++) {
            Replay replay = new Replay(cluster.directory(node), System.err::println);
            rebuilt.add(Verification.run(replay).days());
            long events = auditTrades(replay, load)
                    .statements()
                    .eventCount(DrillLoad.MEMBER)
                    .orElseThrow();
            cluster.await("the member to have all its events", () -> load.events() >= events);
        }
        check(rebuilt.size() == 1, "each node's journal replays to the same digests");
        Bench.printFigure("trades_acknowledged_and_found_once_on_each_node", (double) load.acknowledged(), 0);
    }

    private static StateMachine auditTrades(Replay replay, DrillLoad load) {
        TradeAcceptedDecoder answer = new TradeAcceptedDecoder();
        TradeDecoder trade = new TradeDecoder();
        long[] found = {0};
        StateMachine end = new StateMachine();
        end.confirmTradesTo(member -> false);
        replay.run(end, new Observer() {
            @Override
            public void onCommand(StateMachine state, CommandRecord record, Output output, int firstEvent) {
                if (record.templateId() == TradeDecoder.TEMPLATE_ID) {
                    String id = Frames.decode(record.buffer(), record.frame(), trade)
                            .id();
                    check(Long.parseLong(id.substring(1)) == ++found[0], "each trade is there once, in its order");
                    Frames.decode(output.answers().buffer(), output.answers().last(), answer);
                    check(DrillLoad.checksum(answer) == load.answerChecksum(found[0]), "each answer is the journal's");
                }
            }
        });
        check(found[0] == load.acknowledged() && found[0] == load.sent(), "every acknowledged trade is there");
        return end;
    }
}
