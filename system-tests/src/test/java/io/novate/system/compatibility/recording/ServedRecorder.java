package io.novate.system.compatibility.recording;

import io.novate.codecs.Sender;
import io.novate.codecs.schema.TextLine;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import quickfix.ConfigError;

/** Has a release's server write a data directory, for clients of the native protocol and of FIX. */
final class ServedRecorder {
    private static final Duration SILENCE = Duration.ofSeconds(3);

    private ServedRecorder() {}

    static void record(Cli cli, MarketScript script, Path market)
            throws IOException, InterruptedException, ConfigError {
        ClientRecorder clients = new ClientRecorder(market);
        clients.addUsers(cli, script);
        clients.addUser(cli, Sender.parse("member:" + FixInitiator.MEMBER + ":BETA"));
        for (MarketScript.Stage stage : script.stages()) {
            try (ReleaseServer server =
                    new ReleaseServer("serve", "--data", market.resolve("data"), "--port=0", "--fix=0")) {
                int fixPort = server.awaitAddress("FIX is on").getPort();
                List<InetSocketAddress> address = List.of(server.awaitAddress("Listening on"));
                try (FixInitiator exchange = FixInitiator.logOn(market, FixInitiator.EXCHANGE, fixPort)) {
                    for (TextLine command : stage.commands()) {
                        if (command.get("sender").equals("exchange:" + FixInitiator.EXCHANGE)) {
                            exchange.report(command);
                        } else {
                            clients.send(address, command);
                        }
                    }
                    exchange.logOut();
                }
                receiveDropCopies(market, fixPort);
                // A clean stop takes a snapshot. After the last stage the server is killed instead.
                if (stage.marker().equals("snapshot")) {
                    server.stop();
                }
            }
        }
    }

    private static void receiveDropCopies(Path market, int port) throws IOException, InterruptedException, ConfigError {
        try (FixInitiator member = FixInitiator.logOn(market, FixInitiator.MEMBER, port)) {
            member.next();
            boolean more = true;
            while (more) {
                more = member.poll(SILENCE).isPresent();
            }
            member.logOut();
        }
    }
}
