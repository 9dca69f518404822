package io.novate.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.novate.client.ClientSettings;
import io.novate.client.NovateClient;
import io.novate.codecs.Credential;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Role;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logon, roles, and frames that must never reach the journal. */
class GatewayTest extends WithServer {
    @Test
    void makesSecretsThatOnlyTheOwnerCanReadAndThatStayOutOfTheJournal() throws IOException {
        server.trade(0, 1);
        server.restart(true);
        Credentials credentials = new Credentials(server.directory);

        for (String user : List.of("operator", "exchange", "m")) {
            assertThat(Files.getPosixFilePermissions(credentials.file(user)))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
            String secret = Files.readString(credentials.file(user)).strip().replaceAll("(?s).*=", "");
            try (Stream<Path> files = Files.walk(server.directory.root())) {
                for (Path file : files.filter(Files::isRegularFile)
                        .filter(any -> !any.endsWith("lock"))
                        .toList()) {
                    byte[] bytes = Files.readAllBytes(file);
                    boolean containsSecret = HexFormat.of().formatHex(bytes).contains(secret)
                            || new String(bytes, StandardCharsets.ISO_8859_1).contains(secret);
                    assertThat(containsSecret).as("%s", file).isEqualTo(file.equals(credentials.file(user)));
                }
            }
        }
    }

    @Test
    void refusesAWrongSecretAndAnUnknownUserAlike() {
        for (String user : List.of("operator", "nobody")) {
            Credential forged = Credential.generate(new Sender(Role.OPERATOR, user, ""));

            assertThatThrownBy(() -> NovateClient.connect(
                            new ClientSettings(server.server().address(), forged, "s"), answer -> {}))
                    .hasMessage("LOGON_REFUSED: the user or the secret is wrong");
        }
    }

    @Test
    void refusesAProofMadeForAnotherConnection() throws IOException {
        try (RawConnection first = new RawConnection(server);
                RawConnection second = new RawConnection(server)) {
            second.assertTerminated(second.ask(first.logon("operator", "s", 0)), "logon-refused", "wrong");
        }
    }

    @Test
    void refusesACommandBeforeLogonAndAStampAtAnyTime() throws IOException {
        long before = server.journalled();
        try (RawConnection unauthenticated = new RawConnection(server);
                RawConnection operator = new RawConnection(server)) {
            unauthenticated.assertTerminated(
                    unauthenticated.ask("member id=X"), "unexpected-message", "logon must come before member");
            operator.logOn("operator", "s", 0);
            operator.assertTerminated(
                    operator.ask(
                            "stamp sequence=1 commands=1 time-ns=1 seed=1 number=1 session=s role=local door=local"),
                    "unexpected-message",
                    "stamp");
        }
        assertThat(server.journalled()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({
        "0,127,frame-too-large,4096",
        "0,255,frame-too-large,4096",
        "3,5,malformed-frame,cannot hold",
        "3,100,malformed-frame,a frame of 165",
        "4,0,malformed-frame,0xEB50",
        "9,1,malformed-frame,no template",
        "12,127,malformed-frame,newer",
        "15,7,malformed-frame,printable",
        "159,9,malformed-frame,buyer-effect"
    })
    void answersWhatCameBeforeABadFrameAndJournalsNothingFromItOn(int offset, int value, String cause, String detail)
            throws IOException {
        long before = server.journalled();
        byte[] good = RawConnection.frame(TestServer.TRADE + "T1");
        byte[] three = ByteBuffer.allocate(3 * good.length)
                .put(good)
                .put(good)
                .put(good)
                .array();
        three[good.length + offset] = (byte) value;

        try (RawConnection connection = new RawConnection(server)) {
            connection.logOn("exchange", "s", 0);

            assertThat(connection.send(three).read().verb()).isEqualTo("trade-accepted");
            connection.assertTerminated(connection.read(), cause, detail);
        }
        assertThat(server.journalled()).isEqualTo(before + 1);
    }

    @Test
    void takesAFrameThatArrivesAByteAtATime() throws IOException {
        try (RawConnection connection = new RawConnection(server)) {
            connection.logOn("exchange", "s", 0);
            for (byte part : RawConnection.frame(TestServer.TRADE + "T1")) {
                connection.send(new byte[] {part});
            }

            assertThat(connection.read().values()).containsEntry("buyer-requirement", "10.00");
        }
    }

    @Test
    void givesEachUserItsOwnRole() throws IOException {
        assertThat(server.send("operator", TestServer.TRADE + 1).get(0)).contains("not-permitted");
        assertThat(server.send("exchange", "member id=X").get(0)).contains("not-permitted");
        assertThat(server.send("m", "offset id=1 account=A series=F").get(0)).contains("insufficient-position");
        assertThat(server.send("m", "offset id=1 account=B series=F").get(0)).contains("unknown-account");
    }

    @Test
    void sendsHeartbeatsAndDropsASilentClient() throws IOException {
        try (RawConnection connection = new RawConnection(server)) {
            connection.logOn("exchange", "s", 0);

            assertThat(connection.readAny().verb()).isEqualTo("heartbeat");
            connection.assertTerminated(connection.read(), "timed-out", "heartbeat");
        }
    }
}
