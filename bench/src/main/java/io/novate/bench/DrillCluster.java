package io.novate.bench;

import static java.util.Objects.requireNonNull;

import io.novate.cluster.ControlPort;
import io.novate.cluster.NodeStatus;
import io.novate.cluster.Nodes;
import io.novate.journal.DataDirectory;
import io.novate.journal.DirectoryCopier;
import io.novate.server.Credentials;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs three nodes on loopback, each in its own process, and can kill, pause and restart them. */
final class DrillCluster implements AutoCloseable {
    private static final long TIMEOUT_NS = TimeUnit.SECONDS.toNanos(90);

    private final @Nullable Process[] processes = new Process[Nodes.COUNT];
    private final Path script;
    private final Path scratch;
    private final Nodes nodes;
    private final DataDirectory keys;

    DrillCluster(Path script, Path scratch, int firstPort) {
        this.script = script;
        this.scratch = scratch;
        nodes = new Nodes(IntStream.range(0, Nodes.COUNT)
                .mapToObj(node -> new InetSocketAddress(InetAddress.getLoopbackAddress(), firstPort + 10 * node))
                .toList());
        keys = new DataDirectory(scratch.resolve("keys"));
        new Credentials(keys).createIfNone();
    }

    DataDirectory directory(int node) {
        return new DataDirectory(scratch.resolve("node" + node));
    }

    List<InetSocketAddress> gateways() {
        return nodes.addresses().stream()
                .map(node -> new InetSocketAddress(node.getAddress(), node.getPort() + Nodes.PORTS))
                .toList();
    }

    DataDirectory keys() {
        return keys;
    }

    void start(int... nodeIds) throws IOException {
        String all = nodes.addresses().stream()
                .map(node -> "127.0.0.1:" + node.getPort())
                .collect(Collectors.joining(","));
        for (int node : nodeIds) {
            launch(node, directory(node), "cluster", "start", "--node=" + node, "--nodes=" + all);
        }
    }

    /** Starts a server without a cluster on the first node's port, as the baseline for throughput. */
    void startSingleNode() throws IOException {
        DataDirectory alone = new DataDirectory(scratch.resolve("alone"));
        launch(0, alone, "serve");
        await("the single node to listen", () -> Files.exists(alone.addressFile()));
    }

    private void launch(int node, DataDirectory directory, String... arguments) throws IOException {
        if (Files.notExists(directory.credentials())) {
            new DirectoryCopier(keys, System.err::println).copyCredentialsTo(directory);
        }
        List<String> command = new ArrayList<>(List.of(script.toString()));
        command.addAll(List.of(arguments));
        command.addAll(List.of(
                "--data=" + directory.root(), "--port=" + gateways().get(node).getPort()));
        processes[node] = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log(node).toFile()))
                .start();
    }

    Path log(int node) {
        return scratch.resolve("node" + node + ".log");
    }

    void kill(int... nodeIds) {
        for (int node : nodeIds) {
            Process process = processes[node];
            processes[node] = null;
            if (process != null) {
                process.destroyForcibly().onExit().join();
            }
        }
    }

    void signal(int node, String signal) throws IOException {
        Process kill = new ProcessBuilder(
                        "bash",
                        "-c",
                        "kill -" + signal + " "
                                + requireNonNull(processes[node]).pid())
                .inheritIO()
                .start();
        ClusterDrill.check(kill.onExit().join().exitValue() == 0, "node " + node + " receives a signal");
    }

    /** Waits until one node leads, two follow, and all have what the leader had committed. Returns the leader. */
    int awaitAllInSync() {
        int[] leader = {0};
        long[] reached = {Long.MAX_VALUE};
        await("all three nodes to be in sync", () -> {
            List<NodeStatus> all = statuses();
            List<NodeStatus.Role> roles = all.stream().map(NodeStatus::role).toList();
            leader[0] = roles.indexOf(NodeStatus.Role.LEADER);
            if (leader[0] < 0 || Collections.frequency(roles, NodeStatus.Role.FOLLOWER) != Nodes.COUNT - 1) {
                return false;
            }
            reached[0] = Math.min(reached[0], all.get(leader[0]).sequence());
            return all.stream().allMatch(status -> status.sequence() >= reached[0]);
        });
        return leader[0];
    }

    /** Returns the status of each node that answers. */
    List<NodeStatus> statuses() {
        return IntStream.range(0, Nodes.COUNT)
                .mapToObj(node -> ControlPort.status(nodes, node))
                .flatMap(Optional::stream)
                .toList();
    }

    void snapshot(int leader) {
        long before = ControlPort.snapshot(nodes, leader).orElseThrow().snapshots();
        await(
                "a snapshot",
                () -> ControlPort.status(nodes, leader)
                        .filter(now -> now.snapshots() > before)
                        .isPresent());
    }

    void await(String what, BooleanSupplier done) {
        long deadline = System.nanoTime() + TIMEOUT_NS;
        while (!done.getAsBoolean()) {
            ClusterDrill.check(
                    Arrays.stream(processes).allMatch(process -> process == null || process.isAlive()),
                    "no node stops by itself");
            ClusterDrill.check(deadline - System.nanoTime() > 0, "the wait ends in time for " + what);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
    }

    @Override
    public void close() {
        kill(0, 1, 2);
    }
}
