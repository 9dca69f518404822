package io.novate.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.client.ClientSettings;
import io.novate.client.Listener;
import io.novate.client.NovateClient;
import io.novate.codecs.Credential;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Role;
import io.novate.engine.Memory;
import io.novate.journal.DataDirectory;
import io.novate.replay.Replay;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A real server on loopback, with a small market open: members M and N, with house accounts A and B, and future F. */
final class TestServer implements AutoCloseable {
    static final String TRADE = "trade series=F buyer=A seller=B qty=1 price=100 id=";

    final DataDirectory directory;
    final List<String> warnings = new CopyOnWriteArrayList<>();
    private PipelineSettings settings = PipelineSettings.DEFAULT;
    private Server server;

    TestServer(Path root) throws IOException {
        directory = new DataDirectory(root);
        server = start(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        new Credentials(directory).add(new Sender(Role.MEMBER, "m", "M"));
        assertThat(send("operator", """
                member id=M
                member id=N
                account id=A member=M type=house
                account id=B member=N type=house
                product id=P currency=THB multiplier=1 tick=1 settlement=cash
                margin-rate product=P scan-range=10
                series id=F product=P kind=future expiry=2026-12-31
                open-day date=2026-01-05""")).allMatch(answer -> answer.startsWith("accepted"));
    }

    private Server start(InetSocketAddress address) throws IOException {
        return Server.start(directory, address, settings, warnings::add);
    }

    /** Restarts the server on the same address. Without its snapshots, it must recover from the journal alone. */
    void restart(boolean keepSnapshots) throws IOException {
        server.close();
        for (long snapshot :
                keepSnapshots ? Set.<Long>of() : directory.snapshots().sequences()) {
            Files.delete(directory.snapshots().file(snapshot));
        }
        server = start(server.address());
    }

    /** Restarts the server with a memory limit, and recovers from the journal alone. */
    void restart(Memory memory) throws IOException {
        settings = settings.with(memory);
        restart(false);
    }

    Server server() {
        return server;
    }

    Credential credential(String user) throws IOException {
        return Credential.read(new Credentials(directory).file(user));
    }

    NovateClient connect(String user, String session, Listener listener) throws IOException {
        return NovateClient.connect(new ClientSettings(server.address(), credential(user), session), listener);
    }

    /** Sends each line as a command from a user, and returns the answers. */
    List<String> send(String user, String lines) throws IOException {
        List<String> answers = new ArrayList<>();
        try (NovateClient client = connect(user, "test", answer -> answers.add(answer.toString()))) {
            for (String line : lines.lines().toList()) {
                client.send(line);
            }
            client.awaitAnswers();
        }
        return answers;
    }

    void trade(int first, int count) throws IOException {
        String lines =
                IntStream.range(first, first + count).mapToObj(id -> TRADE + id).collect(Collectors.joining("\n"));
        assertThat(send("exchange", lines)).hasSize(count).allMatch(answer -> answer.startsWith("trade-accepted"));
    }

    long journalled() {
        return new Replay(directory, warnings::add).lastSequence();
    }

    @Override
    public void close() {
        server.close();
    }
}
