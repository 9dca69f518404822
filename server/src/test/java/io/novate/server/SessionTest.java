package io.novate.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.novate.client.ClientSettings;
import io.novate.client.NovateClient;
import io.novate.codecs.Decimals;
import io.novate.codecs.Protocol;
import io.novate.codecs.sbe.TradeEncoder;
import io.novate.codecs.schema.TextLine;
import io.novate.journal.DataException;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbering, resending and reconnecting. */
class SessionTest extends WithServer {
    private static final List<String> COMMANDS =
            List.of(TestServer.TRADE + 1, TestServer.TRADE + 1, "member id=X", TestServer.TRADE + 2);

    private List<TextLine> sendFrom(int firstNumber) throws IOException {
        List<TextLine> answers = new ArrayList<>();
        try (RawConnection connection = new RawConnection(server)) {
            connection.logOn("exchange", "s", firstNumber);
            for (String command : COMMANDS.subList(firstNumber - 1, COMMANDS.size())) {
                answers.add(connection.ask(command));
            }
        }
        return answers;
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aResendGetsItsFirstAnswerAndHasNoEffectEvenAfterARestart(boolean keepSnapshots) throws IOException {
        List<TextLine> first = sendFrom(1);
        server.trade(10, 5);
        long journalled = server.journalled();

        assertThat(sendFrom(2)).isEqualTo(first.subList(1, 4));
        server.restart(keepSnapshots);
        assertThat(sendFrom(1)).isEqualTo(first);
        assertThat(server.journalled()).isEqualTo(journalled);
        assertThat(first)
                .extracting(answer -> answer.values().get("duplicate"))
                .containsExactly("no", "yes", null, "no");
    }

    @Test
    void refusesAnotherCommandUnderAnOldNumberAndWhateverFollowsIt() throws IOException {
        sendFrom(1);
        long journalled = server.journalled();
        byte[] other = RawConnection.frame(TestServer.TRADE + 3);

        try (RawConnection connection = new RawConnection(server)) {
            connection.logOn("exchange", "s", 4);
            connection.send(
                    ByteBuffer.allocate(2 * other.length).put(other).put(other).array());
            connection.assertTerminated(connection.read(), "sequence-reused", "number 4");
        }
        assertThat(server.journalled()).isEqualTo(journalled);
    }

    @Test
    void refusesAClientThatIsAheadOfTheJournal() throws IOException {
        try (RawConnection connection = new RawConnection(server)) {
            connection.assertTerminated(connection.logOn("exchange", "s", 2), "sequence-gap", "next number is 1");
        }
    }

    @Test
    void keepsAWindowOfAnswersAndRejectsResendsOfOlderCommands() throws IOException {
        server.trade(1, Protocol.WINDOW + 1);
        server.restart(true);

        try (RawConnection connection = new RawConnection(server)) {
            connection.logOn("exchange", "test", 1);
            assertThat(connection.ask(TestServer.TRADE + 1).values()).containsEntry("reason", "answer-not-kept");
            assertThat(connection.ask(TestServer.TRADE + 2).values()).containsEntry("buyer-requirement", "20.00");
        }
    }

    @Test
    void aNewConnectionTakesOverItsUsersSessionOnly() throws IOException {
        try (RawConnection old = new RawConnection(server);
                RawConnection otherUser = new RawConnection(server);
                RawConnection fresh = new RawConnection(server)) {
            old.logOn("exchange", "s", 0);
            old.ask(TestServer.TRADE + 1);

            assertThat(otherUser.logOn("operator", "s", 0).get("next-number")).isEqualTo("1");
            assertThat(fresh.logOn("exchange", "s", 0).get("next-number")).isEqualTo("2");
            old.assertTerminated(old.read(), "session-taken-over", "another connection");
        }
    }

    @Test
    void theClientReconnectsAndResendsByItself() throws IOException {
        List<String> margins = new ArrayList<>();
        try (NovateClient client = server.connect(
                "exchange",
                "s",
                answer -> margins.add(
                        Decimals.read(answer.trade().buyerRequirement()).toPlainString()))) {
            for (int id = 1; id <= 3000; id++) {
                client.send(TestServer.TRADE + id);
                if (id % 1100 == 0) {
                    server.restart(id > 1100);
                }
            }
            client.awaitAnswers();
        }

        assertThat(margins)
                .isEqualTo(IntStream.rangeClosed(1, 3000)
                        .mapToObj(held -> 10 * held + ".00")
                        .toList());
    }

    @Test
    void theClientRefusesACommandWithAMissingValueAndContinues() throws IOException {
        List<Long> answered = new ArrayList<>();
        try (NovateClient client = server.connect("exchange", "s", answer -> answered.add(answer.number()))) {
            client.begin(new TradeEncoder())
                    .id("1")
                    .series("F")
                    .buyer("A")
                    .seller("B")
                    .qty(1);

            assertThatThrownBy(client::send).hasMessage("trade: price is missing");
            client.send(TestServer.TRADE + 1);
            client.awaitAnswers();
        }
        assertThat(answered).containsExactly(1L);
    }

    @Test
    void theClientGivesUpAfterItsTimeout() throws IOException {
        ClientSettings settings = new ClientSettings(
                server.server().address(), server.credential("exchange"), "s", Duration.ofMillis(200));
        try (NovateClient client = NovateClient.connect(settings, answer -> {})) {
            server.close();
            client.send(TestServer.TRADE + 1);

            assertThatThrownBy(client::awaitAnswers).isInstanceOf(ConnectException.class);
        }
    }

    @Test
    void aCloseThatCannotRecordItsDigestStopsTheServerUnansweredAndARestartRecordsIt(@TempDir Path root)
            throws IOException {
        TestServer failing = new TestServer(root);
        Path obstacle = Files.createFile(failing.directory.digests().directory());
        try (RawConnection connection = new RawConnection(failing)) {
            connection.logOn("operator", "s", 0);

            assertThatThrownBy(() -> connection.ask("close-day date=2026-01-05"))
                    .isInstanceOf(IOException.class);
            assertThatThrownBy(failing::close).isInstanceOf(DataException.class).hasMessageContaining("CANNOT_WRITE");
        }

        Files.delete(obstacle);
        new InProcessGateway(failing.directory, PipelineSettings.DEFAULT, server.warnings::add).close();
        assertThat(failing.directory.digests().all()).containsOnlyKeys(LocalDate.of(2026, 1, 5));
    }
}
