package io.novate.fix;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.client.ClientSettings;
import io.novate.client.NovateClient;
import io.novate.codecs.Credential;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Role;
import io.novate.journal.DataDirectory;
import io.novate.server.Credentials;
import io.novate.server.PipelineSettings;
import io.novate.server.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import quickfix.FieldMap;
import quickfix.Message;
import quickfix.fix44.PositionMaintenanceRequest;
import quickfix.fix44.RequestForPositions;
import quickfix.fix44.TradeCaptureReport;

/** Tests the gateway with an exchange and a member on FIX. The operator uses the native protocol. */
@Timeout(120)
class FixGatewayTest {
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private Path root;
    private DataDirectory directory;
    private Server server;
    private FixGateway gateway;
    private int port;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        root = folder;
        directory = new DataDirectory(folder.resolve("data"));
        open();
        new Credentials(directory).add(new Sender(Role.MEMBER, "beta", "BETA"));
        sendAsOperator("""
                member id=ALPHA
                member id=BETA
                account id=A member=ALPHA type=house
                account id=B member=BETA type=omnibus-client
                product id=P currency=THB multiplier=200 tick=0.1 settlement=cash
                series id=C product=P kind=call strike=900 expiry=2026-03-02
                risk-array series=C losses=1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1 delta=0.5
                open-day date=2026-03-02""");
    }

    private void open() throws IOException {
        server = Server.start(
                directory,
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                PipelineSettings.DEFAULT,
                warnings::add);
        gateway = FixGateway.open(
                directory, server, new InetSocketAddress(InetAddress.getLoopbackAddress(), port), null, warnings::add);
        port = gateway.address().getPort();
    }

    @AfterEach
    void stop() {
        gateway.close();
        server.close();
    }

    private void sendAsOperator(String lines) throws IOException {
        ClientSettings settings = new ClientSettings(
                server.address(), Credential.read(new Credentials(directory).file("operator")), "test");
        try (NovateClient operator = NovateClient.connect(
                settings,
                answer -> assertThat(answer.isRejected()).as("%s", answer).isFalse())) {
            for (String line : lines.lines().toList()) {
                operator.send(line);
            }
            operator.awaitAnswers();
        }
    }

    private FixInitiator logOn(String user) throws Exception {
        String secret =
                Files.readAllLines(new Credentials(directory).file(user)).get(1).substring("secret=".length());
        return new FixInitiator(user, secret, port, root.resolve("initiators")).awaitLogon();
    }

    /** Sets fields that are written as tag=value, separated by spaces. */
    private static <M extends FieldMap> M with(M target, String fields) {
        Stream.of(fields.split(" "))
                .map(field -> field.split("="))
                .forEach(field -> target.setString(Integer.parseInt(field[0]), field[1]));
        return target;
    }

    private static Message trade(String fields, String buyer, String seller) {
        Message report =
                with(new TradeCaptureReport(), "570=N 55=C 32=5 31=12.5 75=20260302 60=20260302-03:00:00 " + fields);
        report.addGroup(with(new TradeCaptureReport.NoSides(), "54=1 37=1 1=" + buyer));
        report.addGroup(with(new TradeCaptureReport.NoSides(), "54=2 37=2 1=" + seller));
        return report;
    }

    private static Message request(Message request, String fields) {
        with(request, "715=20260302 1=B 581=1 60=20260302-03:00:00 " + fields).addGroup(FixFields.clearingFirm("BETA"));
        return request;
    }

    private static Message maintain(String fields, int qty) {
        Message request = request(new PositionMaintenanceRequest(), "55=C " + fields);
        request.addGroup(with(new PositionMaintenanceRequest.NoPositions(), "703=TOT 704=" + qty));
        return request;
    }

    @Test
    void takesTradesCancellationsAndReplacementsAndCopiesThemToTheMemberAcrossARestart() throws Exception {
        try (FixInitiator exchange = logOn("exchange");
                FixInitiator beta = logOn("beta")) {
            assertThat(exchange.sendAndReceive(trade("571=T1", "A", "B"))).contains("|35=AR|", "|571=T1|", "|939=0|");
            assertThat(beta.next())
                    .contains("|35=AE|", "|17=T1|", "|32=5|", "|31=12.5|", "|54=2|", "|1=B|")
                    .doesNotContain("|1=A|");

            stop();
            exchange.send(trade("571=T2 32=7", "A", "B"));
            open();

            assertThat(exchange.next()).contains("|571=T2|", "|939=0|");
            assertThat(beta.next()).contains("|17=T2|");
            assertThat(exchange.sendAndReceive(trade("571=T1", "A", "B"))).contains("|939=0|", "|58=duplicate|");
            assertThat(exchange.sendAndReceive(trade("571=T3 487=1 572=T1", "A", "B")))
                    .contains("|150=H|", "|939=0|");
            assertThat(beta.next()).contains("|17=T1|", "|487=1|");

            assertThat(exchange.sendAndReceive(trade("571=T4 487=2 572=T2 31=12.55", "A", "B")))
                    .contains("|939=1|", "OFF_TICK");
            assertThat(exchange.sendAndReceive(trade("571=T4 487=2 572=NONE", "A", "B")))
                    .contains("|939=1|", "UNKNOWN_TRADE");
            assertThat(exchange.sendAndReceive(trade("571=T4 487=2 572=T2 32=3", "A", "B")))
                    .contains("|150=G|", "|939=0|");
            assertThat(exchange.sendAndReceive(trade("571=T4 487=2 572=T2 32=3", "A", "B")))
                    .contains("|58=duplicate|");
            assertThat(beta.next()).contains("|17=T4|", "|487=0|");
            assertThat(beta.next()).contains("|17=T2|", "|487=1|");

            assertThat(beta.sendAndReceive(request(new RequestForPositions(), "710=Q1 724=0")))
                    .contains("|35=AO|", "|727=1|");
            assertThat(beta.next()).contains("|35=AP|", "|704=0|705=3|", "not known");
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void takesAMembersInstructionsAndReportsItsAssignment() throws Exception {
        try (FixInitiator exchange = logOn("exchange");
                FixInitiator beta = logOn("beta")) {
            exchange.sendAndReceive(trade("571=T1 32=9", "A", "B"));
            exchange.sendAndReceive(trade("571=T2 32=4", "B", "A"));
            beta.next();
            beta.next();

            assertThat(beta.sendAndReceive(maintain("710=1 709=1 712=1", 2))).contains("|35=AM|", "|722=0|");
            assertThat(beta.sendAndReceive(maintain("710=2 709=1 712=3 713=1", 2)))
                    .contains("|722=0|");
            assertThat(beta.sendAndReceive(maintain("710=3 709=3 712=1", 3))).contains("|722=0|");
            assertThat(beta.sendAndReceive(maintain("710=4 709=2 712=1", 2)))
                    .contains("|722=2|", "INSUFFICIENT_POSITION");
            assertThat(beta.sendAndReceive(maintain("710=4 709=2 712=1", 1))).contains("|722=0|");
            sendAsOperator("price series=C settle=10\nunderlying-price product=P price=910\nclose-day date=2026-03-02");

            // ALPHA's 5 calls are exercised and BETA is assigned all of them, so it pays 5 x (910 - 900) x 200.
            assertThat(beta.next())
                    .contains("|35=AW|", "|703=AS|704=0|705=5|", "|708=-10000.00|", "|732=910|", "|746=6|");
        }
    }

    @Test
    void checksEachUsersPasswordAndRole() throws Exception {
        try (FixInitiator wrongPassword = new FixInitiator("exchange", "guess", port, root.resolve("rejected"))) {
            assertThat(wrongPassword.isLogonRejected()).isTrue();
            assertThat(directory.root().resolve("fix")).doesNotExist();
        }
        try (FixInitiator beta = logOn("beta")) {
            assertThat(beta.sendAndReceive(trade("571=T1", "A", "B"))).contains("|939=1|", "|751=3|");
            assertThat(beta.sendAndReceive(maintain("710=1 709=1 712=1 1=A", 1)))
                    .contains("|722=2|", "UNKNOWN_ACCOUNT");
            assertThat(beta.sendAndReceive(request(new RequestForPositions(), "710=Q1 724=0 1=A")))
                    .contains("|729=2|", "UNKNOWN_ACCOUNT");
            assertThat(beta.sendAndReceive(maintain("710=" + "x".repeat(33) + " 709=1 712=1", 1)))
                    .contains("|722=2|", "up to 32 characters");
        }
    }
}
