package io.novate.cli.serve;

import io.novate.cli.support.Addresses;
import io.novate.cli.support.CliException;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.SettingsFile;
import io.novate.cli.support.Terminal;
import io.novate.cluster.Nodes;
import io.novate.journal.DataDirectory;
import io.novate.journal.DirectoryCopier;
import io.novate.server.Credentials;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Starts three nodes on this machine, each in a process of its own, to try the cluster. */
@Command(
        name = "local",
        header = "Starts three nodes on this machine, to try it.",
        description = {
            "Each has a folder and a settings file in DIR, so one that you kill can be started again by hand.",
            ""
        })
final class LocalClusterCommand implements Callable<Integer> {
    private static final int PORTS_PER_NODE = 10;
    private static final int HIGHEST_FIRST_PORT = 65_500;
    private static final long POLL_MS = 200;

    private final List<Process> processes = new CopyOnWriteArrayList<>();
    private final List<CompletableFuture<Void>> relays = new CopyOnWriteArrayList<>();
    private final Terminal terminal;
    private final String mainClass;

    @Option(names = "--data", required = true, paramLabel = "DIR", description = "Where to keep the three nodes.")
    private Path root = Path.of("");

    @Option(names = "--seed", paramLabel = "DIR", description = "A single node's data directory to begin from.")
    private @Nullable Path seed;

    @Option(
            names = "--first-port",
            paramLabel = "PORT",
            description = "It uses 30 ports from this one. ${DEFAULT-VALUE} by default.")
    private int firstPort = 7500;

    LocalClusterCommand(Terminal terminal, String mainClass) {
        this.terminal = terminal;
        this.mainClass = mainClass;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (firstPort < 1 || firstPort > HIGHEST_FIRST_PORT) {
            throw CliException.usage("--first-port must be from 1 to " + HIGHEST_FIRST_PORT);
        }
        prepare();
        Thread onSignal = new Thread(() -> Runtime.getRuntime().halt(stop()), "novate-stop");
        Runtime.getRuntime().addShutdownHook(onSignal);
        for (int node = 0; node < Nodes.COUNT; node++) {
            processes.add(start(node));
        }
        Nodes nodes = new Nodes(Addresses.list(addresses(0), "--nodes"));
        while (ClusterCommands.leader(ClusterCommands.statuses(nodes)) < 0) {
            if (!processes.stream().allMatch(Process::isAlive)) {
                Runtime.getRuntime().removeShutdownHook(onSignal);
                stop();
                throw new CliException(
                        ExitStatus.CANNOT_STORE, "novate: NO_LEADER: a node has stopped; its last line says why");
            }
            Thread.sleep(POLL_MS);
        }
        terminal.say("The cluster is up. Ctrl-C stops it. Try, from another terminal:\n  novate send --config "
                + settings(0) + " FILE...\n  novate cluster status --config " + settings(0)
                + "\nand kill a node: their process ids are "
                + processes.stream().map(Process::pid).toList() + ".");
        for (Process process : processes) {
            process.waitFor();
        }
        return ExitStatus.OK;
    }

    private void prepare() throws IOException {
        DataDirectory first = directory(0);
        if (seed != null && (first.exists() || !new DataDirectory(seed).exists())) {
            throw CliException.usage("--seed takes a data directory, and needs a new DIR for the nodes");
        }
        for (int node = 0; node < Nodes.COUNT; node++) {
            DataDirectory directory = directory(node);
            if (seed != null) {
                new DirectoryCopier(new DataDirectory(seed), terminal::warn).backUpTo(directory);
            }
            if (node == 0) {
                new Credentials(first).createIfNone();
            } else if (Files.notExists(directory.credentials())) {
                new DirectoryCopier(first, terminal::warn).copyCredentialsTo(directory);
            }
            Files.writeString(
                    settings(node),
                    String.join(
                            "\n",
                            "data = " + directory.root().toAbsolutePath(),
                            "node = " + node,
                            "nodes = " + addresses(0),
                            "cluster.start.port = " + (firstPort + node * PORTS_PER_NODE + Nodes.PORTS),
                            "send.servers = " + addresses(Nodes.PORTS),
                            ""));
        }
    }

    private String addresses(int offset) {
        return IntStream.range(0, Nodes.COUNT)
                .mapToObj(node -> "127.0.0.1:" + (firstPort + node * PORTS_PER_NODE + offset))
                .collect(Collectors.joining(","));
    }

    private DataDirectory directory(int node) {
        return new DataDirectory(root.resolve("node" + node));
    }

    private Path settings(int node) {
        return root.resolve("node" + node + ".conf");
    }

    /** Starts a node with the same Java runtime, JVM options and class path as this process. */
    private Process start(int node) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.add("-Dnovate.terminal=false");
        String path = System.getProperty("java.class.path");
        command.addAll(path.contains(File.pathSeparator) ? List.of("-cp", path, mainClass) : List.of("-jar", path));
        command.addAll(
                List.of("cluster", "start", SettingsFile.OPTION, settings(node).toString()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        relays.add(CompletableFuture.runAsync(
                () -> process.inputReader().lines().forEach(line -> terminal.say("node " + node + ": " + line)),
                task -> new Thread(task, "novate-relay").start()));
        return process;
    }

    private int stop() {
        processes.forEach(process -> process.toHandle().destroy());
        processes.forEach(process -> process.onExit().join());
        relays.forEach(CompletableFuture::join);
        return ExitStatus.OK;
    }
}
