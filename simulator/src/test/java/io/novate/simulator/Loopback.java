package io.novate.simulator;

import io.novate.client.ClientSettings;
import io.novate.client.NovateClient;
import io.novate.codecs.Credential;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.journal.DataDirectory;
import io.novate.server.Credentials;
import io.novate.server.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sends a run through real clients and a real server, losing answers and restarting the server on the way. */
final class Loopback implements AutoCloseable {
    /** Each command as it was sent, with the one answer that its client gave for it. */
    final List<TextLine> sent = new ArrayList<>();

    final List<TextLine> answers = new ArrayList<>();

    private final DataDirectory directory;
    private final Dice dice;
    private final Coverage coverage;
    private final Relay relay = new Relay();
    private final Map<Sender, NovateClient> clients = new HashMap<>();
    private final Map<Sender, Credential> credentials = new HashMap<>();
    private Server server;

    Loopback(DataDirectory directory, Dice dice, Coverage coverage) throws IOException {
        this.directory = directory;
        this.dice = dice;
        this.coverage = coverage;
        start();
    }

    private void start() throws IOException {
        InetSocketAddress any = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        server = Server.start(directory, any, OnDisk.settings(dice), warning -> {});
        relay.leadTo(server.address());
    }

    void send(List<Step> steps) throws IOException {
        for (int from = 0; from < steps.size(); ) {
            Sender sender = remote(steps.get(from));
            int to = from + 1;
            while (to < steps.size() && remote(steps.get(to)).equals(sender) && dice.chance(0.9)) {
                to++;
            }
            send(client(sender), steps.subList(from, to), dice.chance(5.0 * (to - from) / steps.size()));
            from = to;
        }
    }

    private void send(NovateClient client, List<Step> batch, boolean fault) throws IOException {
        if (fault) {
            relay.loseAnswers();
        }
        for (Step step : batch) {
            FrameBuffer frame = step.frame();
            sent.add(Schema.decode(frame.buffer(), 0));
            client.send(frame.bytes(), 0);
        }
        if (fault) {
            for (int waits = 0; waits < 1000 && !relay.hasLostSome(); waits++) {
                client.poll(Duration.ofMillis(1));
            }
            if (dice.chance(0.4)) {
                // The server stops sooner once its connections have gone.
                relay.cut();
                server.close();
                OnDisk.loseSnapshots(directory, dice);
                start();
                coverage.add("restarts on real files", 1);
            }
            relay.cut();
            coverage.add("connections cut with answers lost", 1);
            // The others log on afresh when they next have something to send.
            clients.values().stream().filter(other -> other != client).forEach(NovateClient::close);
            clients.values().removeIf(other -> other != client);
        }
        client.awaitAnswers();
    }

    /** No network door takes the local role. */
    private static Sender remote(Step step) {
        if (!step.sender().equals(Sender.LOCAL)) {
            return step.sender();
        }
        return step.line().verb().equals("trade")
                ? new Sender(Role.EXCHANGE, "tfex", "")
                : new Sender(Role.OPERATOR, "olga", "");
    }

    private NovateClient client(Sender sender) throws IOException {
        if (!credentials.containsKey(sender)) {
            credentials.put(sender, Credential.read(new Credentials(directory).add(sender)));
        }
        if (!clients.containsKey(sender)) {
            ClientSettings settings =
                    new ClientSettings(relay.address(), credentials.get(sender), "simulator", Duration.ofSeconds(20));
            clients.put(
                    sender, NovateClient.connect(settings, answer -> answers.add(TextLine.parse(answer.toString()))));
        }
        return clients.get(sender);
    }

    @Override
    public void close() {
        clients.values().forEach(NovateClient::close);
        relay.close();
        server.close();
    }
}
