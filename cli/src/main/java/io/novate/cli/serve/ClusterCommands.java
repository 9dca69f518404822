package io.novate.cli.serve;

import static java.util.Objects.requireNonNull;

import io.novate.cli.report.TextTable;
import io.novate.cli.support.Addresses;
import io.novate.cli.support.CliException;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.cluster.ClusterNode;
import io.novate.cluster.ControlPort;
import io.novate.cluster.NodeStatus;
import io.novate.cluster.Nodes;
import io.novate.journal.DataDirectory;
import io.novate.replay.reports.Cells;
import io.novate.replay.reports.Report;
import io.novate.server.Server;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code cluster} commands, which run and monitor a cluster of three nodes. */
@Command(
        name = "cluster",
        header = "Runs the server on three nodes, which survive the loss of one.",
        synopsisSubcommandLabel = "COMMAND")
public final class ClusterCommands {
    private static final long SNAPSHOT_TIMEOUT_NS = TimeUnit.MINUTES.toNanos(5);
    private static final long POLL_MS = 100;

    private final Terminal terminal;

    /** The --nodes option, which must have the same value on every node. */
    static final class NodesOption {
        @Option(
                names = "--nodes",
                required = true,
                paramLabel = "LIST",
                description = "HOST:PORT of the three nodes on their private network, with commas between. Each uses"
                        + " six ports from that one.")
        private String list = "";

        Nodes nodes() {
            try {
                return new Nodes(Addresses.list(list, "--nodes"));
            } catch (IllegalArgumentException e) {
                throw CliException.usage("--nodes: " + e.getMessage());
            }
        }
    }

    private ClusterCommands(Terminal terminal) {
        this.terminal = terminal;
    }

    /** The main class is the one that {@code cluster local} starts for each node. */
    public static CommandLine create(Terminal terminal, String mainClass) {
        return new CommandLine(new ClusterCommands(terminal))
                .addSubcommand(new LocalClusterCommand(terminal, mainClass));
    }

    @Command(
            name = "start",
            header = "Runs one node.",
            description = {
                "Clients reach it at --host and --port. Its credentials folder must be a copy of the other nodes'.",
                "",
                "Example: novate cluster start --config node.conf",
                ""
            })
    int start(
            @Mixin ServerOptions options,
            @Mixin NodesOption all,
            @Option(
                            names = "--node",
                            required = true,
                            paramLabel = "N",
                            description = "Which of the nodes this is: 0, 1 or 2.")
                    int node) {
        Nodes nodes = all.nodes();
        if (node < 0 || node >= Nodes.COUNT) {
            throw CliException.usage("--node must be 0, 1 or 2");
        }
        DataDirectory directory = options.data.directory();
        ServerLifecycle lifecycle = new ServerLifecycle(options, terminal);
        Server server = lifecycle.start(at ->
                Server.start(directory, at, lifecycle.settings(), lifecycle.access, lifecycle.monitor, wake -> {
                    try {
                        return ClusterNode.open(directory, nodes, node, lifecycle.settings(), lifecycle.monitor, wake);
                    } catch (UncheckedIOException e) {
                        throw CliException.cannotListen(nodes.addresses().get(node), requireNonNull(e.getCause()));
                    }
                }));
        if (Files.notExists(directory.credentials())) {
            lifecycle.monitor.warn(directory.credentials()
                    + ": NO_CREDENTIALS: nobody can log on here until you copy this folder from another node");
        }
        return lifecycle.await(server);
    }

    @Command(
            name = "status",
            header = "Shows each node's role, last command, last digest and versions.",
            description = {
                "The exit status is 0 if there is a leader and all three answer, 1 if one does not, and 3 with"
                        + " no leader.",
                ""
            })
    int status(@Mixin NodesOption all) {
        Nodes nodes = all.nodes();
        List<Optional<NodeStatus>> statuses = statuses(nodes);
        TextTable table = new TextTable(Report.Column.of("node address role #command closed digest #schema #rules"));
        for (int node = 0; node < Nodes.COUNT; node++) {
            List<String> row = new ArrayList<>(
                    Cells.of(node, Addresses.text(nodes.addresses().get(node))));
            row.addAll(statuses.get(node)
                    .map(status -> Cells.of(
                            status.role(),
                            status.sequence(),
                            status.closed(),
                            status.digest(),
                            status.schema(),
                            status.rules()))
                    .orElse(List.of("unreachable", "", "", "", "", "")));
            table.add(row);
        }
        table.print(terminal::print);
        if (leader(statuses) < 0) {
            return ExitStatus.CANNOT_STORE;
        }
        return statuses.stream().allMatch(Optional::isPresent) ? ExitStatus.OK : ExitStatus.SOME_REJECTED;
    }

    @Command(name = "snapshot", header = "Makes every node take a snapshot, so that a restart replays less of the log.")
    int snapshot(@Mixin NodesOption all) throws InterruptedException {
        Nodes nodes = all.nodes();
        int leader = leader(statuses(nodes));
        Optional<NodeStatus> before = leader < 0 ? Optional.empty() : ControlPort.snapshot(nodes, leader);
        long deadline = System.nanoTime() + SNAPSHOT_TIMEOUT_NS;
        for (Optional<NodeStatus> now = before;
                now.filter(ClusterCommands::isLeader).isPresent() && deadline - System.nanoTime() > 0;
                now = ControlPort.status(nodes, leader)) {
            if (now.orElseThrow().snapshots() > before.orElseThrow().snapshots()) {
                terminal.print("Node " + leader
                        + ", the leader, has taken a snapshot."
                        + " The others take theirs at the same position in the log.");
                return ExitStatus.OK;
            }
            Thread.sleep(POLL_MS);
        }
        throw new CliException(
                ExitStatus.CANNOT_STORE,
                "novate: NO_LEADER: no leader took a snapshot; see cluster status, and try again");
    }

    public static List<Optional<NodeStatus>> statuses(Nodes nodes) {
        return IntStream.range(0, Nodes.COUNT)
                .mapToObj(node -> ControlPort.status(nodes, node))
                .toList();
    }

    /** Returns the index of the node that is the leader, or -1 if there is none. */
    public static int leader(List<Optional<NodeStatus>> statuses) {
        return statuses.stream()
                .map(status -> status.filter(ClusterCommands::isLeader).isPresent())
                .toList()
                .indexOf(true);
    }

    private static boolean isLeader(NodeStatus status) {
        return status.role() == NodeStatus.Role.LEADER;
    }
}
