package io.novate.simulator.run;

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

/**
 * Sends commands through real clients to a real server on loopback. It loses some answers and restarts the server on
 * the way, so that the clients must resend.
 */
public final class LoopbackRun implements AutoCloseable {
    private final List<TextLine> sent = new ArrayList<>();
    private final List<TextLine> answers = new ArrayList<>();
    private final DataDirectory directory;
    private final SeededRandom random;
    private final Coverage coverage;
    private final LossyProxy proxy = new LossyProxy();
    private final Map<Sender, NovateClient> clients = new HashMap<>();
    private final Map<Sender, Credential> credentials = new HashMap<>();
    private Server server;

    public LoopbackRun(DataDirectory directory, SeededRandom random, Coverage coverage) throws IOException {
        this.directory = directory;
        this.random = random;
        this.coverage = coverage;
        startServer();
    }

    /** Returns the commands in the order that they were sent. */
    public List<TextLine> sent() {
        return sent;
    }

    /** Returns the answers that the clients delivered. There should be exactly one for each command. */
    public List<TextLine> answers() {
        return answers;
    }

    private void startServer() throws IOException {
        InetSocketAddress any = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        server = Server.start(directory, any, RandomStorage.pipelineSettings(random), warning -> {});
        proxy.forwardTo(server.address());
    }

    public void send(List<Step> steps) throws IOException {
        for (int from = 0; from < steps.size(); ) {
            Sender sender = networkSender(steps.get(from));
            int to = from + 1;
            while (to < steps.size() && networkSender(steps.get(to)).equals(sender) && random.chance(0.9)) {
                to++;
            }
            send(client(sender), steps.subList(from, to), random.chance(5.0 * (to - from) / steps.size()));
            from = to;
        }
    }

    private void send(NovateClient client, List<Step> batch, boolean injectFault) throws IOException {
        if (injectFault) {
            proxy.dropAnswers();
        }
        for (Step step : batch) {
            FrameBuffer frame = step.frame();
            sent.add(Schema.decode(frame.buffer(), 0));
            client.send(frame.bytes(), 0);
        }
        if (injectFault) {
            for (int waits = 0; waits < 1000 && !proxy.hasDroppedAnswers(); waits++) {
                client.poll(Duration.ofMillis(1));
            }
            if (random.chance(0.4)) {
                // The server stops sooner once its connections have gone.
                proxy.cutConnections();
                server.close();
                RandomStorage.deleteNewestSnapshots(directory, random);
                startServer();
                coverage.add("restarts on real files", 1);
            }
            proxy.cutConnections();
            coverage.add("connections cut with answers lost", 1);
            // The other clients log on again when they next have something to send.
            clients.values().stream().filter(other -> other != client).forEach(NovateClient::close);
            clients.values().removeIf(other -> other != client);
        }
        client.awaitAnswers();
    }

    /** Returns the step's sender, or replaces the local role, which cannot log on over the network. */
    private static Sender networkSender(Step step) {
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
                    new ClientSettings(proxy.address(), credentials.get(sender), "simulator", Duration.ofSeconds(20));
            clients.put(
                    sender, NovateClient.connect(settings, answer -> answers.add(TextLine.parse(answer.toString()))));
        }
        return clients.get(sender);
    }

    @Override
    public void close() {
        clients.values().forEach(NovateClient::close);
        proxy.close();
        server.close();
    }
}
