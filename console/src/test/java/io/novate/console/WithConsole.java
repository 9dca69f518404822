package io.novate.console;

import static org.assertj.core.api.Assertions.assertThat;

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
import io.novate.server.InProcessGateway;
import io.novate.server.PipelineSettings;
import io.novate.server.Server;
import io.novate.testing.Eventually;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a real server with its console, on a small market whose second day is open. */
@Timeout(240)
abstract class WithConsole {
    /** A member id that is also HTML, since an id may hold any printable character. */
    static final String MARKUP = "<img src=x onerror=alert(1)>\"'&";

    static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    /** On the first day ALPHA-H buys 10 at 900, which settle at 905: THB 200 x 10 x 5 = 10,000 of variation. */
    private static final String MARKET = """
            member id=ALPHA
            member id=BETA
            member id="<img src=x onerror=alert(1)>\\"'&"
            account id=ALPHA-H member=ALPHA type=house
            account id=SECRET-B member=BETA type=house
            account id="=1+1 <b>x</b>" member="<img src=x onerror=alert(1)>\\"'&" type=house
            product id=S50 currency=THB multiplier=200 tick=0.1 settlement=cash
            margin-rate product=S50 scan-range=6000
            stress product=S50 up=0.1 down=0.1
            fund-terms currency=THB house=1000000 initial=0
            contribute id=1 asset=THB amount=1000000
            series id=S50Z26 product=S50 kind=future expiry=2026-12-29
            deposit id=1 member=ALPHA side=house asset=THB amount=110000
            deposit id=2 member=BETA side=house asset=THB amount=7654321
            open-day date=2026-03-26
            trade id=1 series=S50Z26 buyer=ALPHA-H seller=SECRET-B qty=10 price=900
            trade id=2 series=S50Z26 buyer="=1+1 <b>x</b>" seller=SECRET-B qty=1 price=900
            price series=S50Z26 settle=905
            close-day date=2026-03-26
            open-day date=2026-03-27
            trade id=1 series=S50Z26 buyer=ALPHA-H seller=SECRET-B qty=5 price=905
            """;

    final List<String> warnings = new CopyOnWriteArrayList<>();
    Path folder;
    DataDirectory directory;
    WebConsole console;
    Server server;

    @BeforeEach
    void serve(@TempDir Path root) throws IOException {
        folder = root;
        directory = new DataDirectory(root.resolve("my data"));
        applyWithoutServer(MARKET);
        new Credentials(directory).add(new Sender(Role.MEMBER, "alpha", "ALPHA"));
        console = WebConsole.live(directory, ANY_PORT, null, warnings::add);
        // The segments are tiny, so that the console's replica must follow the journal from one segment to the next.
        server = Server.start(
                directory, ANY_PORT, new PipelineSettings(0, false, 1).with(console.metricsListener()), warnings::add);
        console.health(Health.READY);
        ConsoleUser operator = user("operator");
        Eventually.holds(() -> assertThat(operator.get("/").statusCode()).isEqualTo(200));
    }

    @AfterEach
    void stop() {
        CloseHelper.closeAll(server, console);
        assertThat(warnings).isEmpty();
    }

    String secret(String user) throws IOException {
        return Files.readAllLines(new Credentials(directory).file(user)).get(1).replace("secret=", "");
    }

    ConsoleUser user(String name) throws IOException {
        ConsoleUser user = new ConsoleUser(console.address(), null);
        assertThat(user.logIn(name, secret(name), "/").statusCode()).isEqualTo(303);
        return user;
    }

    /** Sends each line to the server, trades as the exchange and the rest as the operator, and returns the answers. */
    List<String> send(String lines) throws IOException {
        List<String> answers = new ArrayList<>();
        try (NovateClient exchange = connect(Credentials.EXCHANGE, answers);
                NovateClient operator = connect(Credentials.OPERATOR, answers)) {
            for (String line : lines.lines().toList()) {
                NovateClient client = line.startsWith("trade ") ? exchange : operator;
                client.send(line);
                client.awaitAnswers();
            }
        }
        return answers;
    }

    private NovateClient connect(String user, List<String> answers) throws IOException {
        Credential credential = Credential.read(new Credentials(directory).file(user));
        return NovateClient.connect(
                new ClientSettings(server.address(), credential, "test"), answer -> answers.add(answer.toString()));
    }

    /** Locks the data directory, applies the lines, and checks that each one is accepted. */
    void applyWithoutServer(String lines) {
        List<String> answers = new ArrayList<>();
        try (InProcessGateway gateway = new InProcessGateway(directory, PipelineSettings.DEFAULT, warnings::add)) {
            gateway.logOn(
                    "test",
                    (buffer, frame) -> answers.add(Schema.decode(buffer, frame).toString()));
            for (TextLine line : lines.lines().map(TextLine::parse).toList()) {
                FrameBuffer frame = new FrameBuffer();
                Schema.command(line.verb()).encode(line.values(), frame);
                gateway.send(frame.buffer(), 0, InProcessGateway.Origin.HERE);
            }
            gateway.awaitAnswers();
        }
        assertAccepted(answers, lines.lines().count());
    }

    static void assertAccepted(List<String> answers, long count) {
        assertThat(answers)
                .hasSize((int) count)
                .allMatch(answer -> answer.matches("(trade-)?accepted .*duplicate=no.*"));
    }
}
