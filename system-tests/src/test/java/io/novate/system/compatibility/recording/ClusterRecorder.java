package io.novate.system.compatibility.recording;

import io.novate.codecs.schema.TextLine;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Has three of a release's nodes write their directories: data, which is node 0's, node1 and node2. */
final class ClusterRecorder {
    private static final String NODES = "--nodes=127.0.0.1:17500,127.0.0.1:17510,127.0.0.1:17520";
    private static final List<String> FOLDERS = List.of("data", "node1", "node2");
    private static final int STATUS_ATTEMPTS = 120;

    private ClusterRecorder() {}

    static void record(Cli cli, MarketScript script, Path market) throws IOException, InterruptedException {
        ClientRecorder clients = new ClientRecorder(market);
        clients.addUsers(cli, script);
        for (String folder : FOLDERS.subList(1, FOLDERS.size())) {
            copyCredentials(market.resolve("data"), market.resolve(folder));
        }
        List<ReleaseServer> nodes = new ArrayList<>();
        try {
            for (String folder : FOLDERS) {
                nodes.add(new ReleaseServer(
                        "cluster",
                        "start",
                        NODES,
                        "--node",
                        nodes.size(),
                        "--data",
                        market.resolve(folder),
                        "--port=0"));
            }
            List<InetSocketAddress> gateways = new ArrayList<>();
            for (ReleaseServer node : nodes) {
                gateways.add(node.awaitAddress("Listening on"));
            }
            for (MarketScript.Stage stage : script.stages()) {
                for (TextLine command : stage.commands()) {
                    clients.send(gateways, command);
                }
                awaitAgreement(cli);
                if (stage.marker().equals("snapshot")) {
                    cli.run("cluster", "snapshot", NODES);
                }
            }
            nodes.forEach(ReleaseServer::stop);
        } finally {
            nodes.forEach(ReleaseServer::close);
        }
    }

    private static void copyCredentials(Path from, Path to) throws IOException {
        Path target = Files.createDirectories(to.resolve("credentials"));
        try (Stream<Path> keys = Files.list(from.resolve("credentials"))) {
            for (Path key : keys.toList()) {
                Files.copy(key, target.resolve(key.getFileName()));
            }
        }
    }

    /** Waits until the three nodes show the same last command and digest. */
    private static void awaitAgreement(Cli cli) throws InterruptedException {
        for (int attempt = 0; attempt < STATUS_ATTEMPTS; attempt++) {
            TimeUnit.SECONDS.sleep(1);
            Stream<String> rows = cli.run("cluster", "status", NODES).lines().skip(1);
            if (rows.map(row -> row.replaceFirst(".*(leader|follower) +", ""))
                            .distinct()
                            .count()
                    == 1) {
                return;
            }
        }
        throw new IllegalStateException("the nodes did not come to agree");
    }
}
