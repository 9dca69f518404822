package io.novate.system.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.novate.cli.Run;
import io.novate.cli.serve.ClusterCommands;
import io.novate.cli.support.Addresses;
import io.novate.cluster.ClusterNode;
import io.novate.cluster.Nodes;
import io.novate.journal.DataDirectory;
import io.novate.journal.DirectoryCopier;
import io.novate.server.AccessSettings;
import io.novate.server.Credentials;
import io.novate.server.PipelineSettings;
import io.novate.server.Server;
import io.novate.testing.Eventually;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.CloseHelper;

/** A cluster of three real nodes in this process, on loopback. */
public final class TestCluster implements AutoCloseable {
    final Nodes nodes = freeNodes();
    public final List<InetSocketAddress> gateways = nodes.addresses().stream()
            .map(node -> new InetSocketAddress(node.getAddress(), node.getPort() + Nodes.PORTS))
            .toList();

    private final Server[] servers = new Server[Nodes.COUNT];
    private final Path root;

    public TestCluster(Path root) {
        this.root = root;
    }

    /** Picks free ports below the range from which the operating system assigns ephemeral ports. */
    static Nodes freeNodes() {
        while (true) {
            int first = ThreadLocalRandom.current().nextInt(10_000, 30_000);
            if (IntStream.range(first, first + 30).allMatch(TestCluster::isFree)) {
                return new Nodes(IntStream.range(0, Nodes.COUNT)
                        .mapToObj(node -> new InetSocketAddress(InetAddress.getLoopbackAddress(), first + 10 * node))
                        .toList());
            }
        }
    }

    private static boolean isFree(int port) {
        try (ServerSocket tcp = new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
                DatagramSocket udp = new DatagramSocket(port, InetAddress.getLoopbackAddress())) {
            return tcp.isBound() && udp.isBound();
        } catch (IOException taken) {
            return false;
        }
    }

    DataDirectory directory(int node) {
        return new DataDirectory(root.resolve("node" + node));
    }

    Path key(String user) {
        return new Credentials(new DataDirectory(root.resolve("keys"))).file(user);
    }

    /** Starts nodes. A node that has no credentials first gets a copy, as an operator would give it. */
    public void start(int... which) throws IOException {
        DataDirectory keys = new DataDirectory(root.resolve("keys"));
        new Credentials(keys).createIfNone();
        for (int node : which) {
            DataDirectory directory = directory(node);
            if (Files.notExists(directory.credentials())) {
                new DirectoryCopier(keys, line -> {}).copyCredentialsTo(directory);
            }
            servers[node] = Server.start(
                    directory,
                    gateways.get(node),
                    PipelineSettings.DEFAULT,
                    AccessSettings.DEFAULT,
                    line -> {},
                    wake -> ClusterNode.open(directory, nodes, node, PipelineSettings.DEFAULT, line -> {}, wake));
        }
    }

    void stop(int... which) {
        for (int node : which) {
            CloseHelper.close(servers[node]);
            servers[node] = null;
        }
    }

    /** Waits for a node to fail, and returns the cause. */
    Throwable failureOf(int node) {
        Server failing = servers[node];
        servers[node] = null;
        return catchThrowable(failing::await);
    }

    public int leader() {
        int[] leader = {-1};
        Eventually.holds(() -> {
            leader[0] = ClusterCommands.leader(ClusterCommands.statuses(nodes));
            assertThat(leader[0]).isNotNegative();
        });
        return leader[0];
    }

    public Run send(Path... files) {
        return Run.novate(Stream.concat(
                        Stream.of(
                                "send",
                                "--servers",
                                list(gateways),
                                "--credential",
                                key("operator"),
                                "--credential",
                                key("exchange")),
                        Stream.of(files))
                .toArray());
    }

    public Run command(String verb) {
        return Run.novate("cluster", verb, "--nodes", list(nodes.addresses()));
    }

    private static String list(List<InetSocketAddress> addresses) {
        return addresses.stream().map(Addresses::text).collect(Collectors.joining(","));
    }

    @Override
    public void close() {
        stop(0, 1, 2);
    }
}
