package io.novate.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.novate.client.Answer;
import io.novate.client.Event;
import io.novate.client.Listener;
import io.novate.client.NovateClient;
import io.novate.codecs.schema.TextLine;
import java.io.EOFException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Members' event streams. */
class SubscriptionTest extends WithServer {
    private final List<TextLine> events = new ArrayList<>();

    private NovateClient subscribe(long firstEvent) throws IOException {
        NovateClient client = server.connect("m", "events", new Listener() {
            @Override
            public void onAnswer(Answer answer) {
                throw new AssertionError(answer);
            }

            @Override
            public void onEvent(Event event) {
                events.add(TextLine.parse(event.toString()));
            }
        });
        client.subscribe("M", firstEvent);
        return client;
    }

    private void assertReceives(NovateClient client, int first, int last) throws IOException {
        while (events.size() <= last - first) {
            client.poll(Duration.ofSeconds(1));
        }
        assertThat(events).allMatch(event -> event.get("member").equals("M"));
        assertThat(events.stream()
                        .map(event -> Integer.valueOf(event.get("event-number")))
                        .toList())
                .isEqualTo(IntStream.rangeClosed(first, last).boxed().toList());
    }

    @Test
    void aMemberGetsItsOwnConfirmationsCashAndCalls() throws IOException {
        // The first trade gives a confirmation and a shortfall.
        server.trade(1, 1);
        try (NovateClient client = subscribe(0)) {
            server.trade(2, 1);
            server.send("operator", "price series=F settle=99\nclose-day date=2026-01-05");

            assertReceives(client, 3, 5);
        }
        assertThat(events)
                .extracting(TextLine::verb)
                .containsExactly("trade-confirmed", "cash-posted", "margin-called");
        // The call is two contracts at a scan range of 10, plus a loss of 1 on each.
        assertThat(events.get(2).get("call")).isEqualTo("22.00");
    }

    @Test
    void theServerJournalsThePassingOfADeadlineWhenNoOtherCommandComes() throws IOException {
        server.trade(1, 1);
        try (NovateClient client = subscribe(0)) {
            server.send("operator", "rulebook name=tch call-minutes=0\nintraday-call id=1");

            assertReceives(client, 3, 4);
        }
        server.restart(false);

        assertThat(events).extracting(TextLine::verb).containsExactly("margin-called", "call-changed");
        assertThat(events.get(1).get("status")).isEqualTo("overdue");
        // The journal holds 8 set-up commands, this test's 3 commands, and one clock command.
        assertThat(server.journalled()).isEqualTo(12);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1000, 1001, 2000, 2001})
    void resumesFromAnyEventAndAcrossARestartWithoutGapOrRepeat(int first) throws IOException {
        server.trade(1, 1000);
        server.restart(true);
        server.trade(1001, 1000);
        try (NovateClient client = subscribe(first)) {
            server.trade(2001, 1000);
            server.restart(true);
            server.trade(3001, 10);

            assertReceives(client, first, 3011);
        }
    }

    @Test
    void catchesUpWhileMoreEventsComeThanCanBeHeld() throws IOException {
        server.trade(1, 60_000);
        try (NovateClient client = subscribe(1)) {
            server.trade(60_001, 30_000);

            assertReceives(client, 1, 90_001);
        }
    }

    @Test
    void aSlowReaderIsDisconnectedAndDelaysNobody() throws IOException {
        try (RawConnection slow = new RawConnection(server)) {
            slow.logOn("m", "s", 0);
            slow.ask("subscribe member=M first-event=0");

            server.trade(1, 100_000);

            List<String> verbs = new ArrayList<>();
            assertThatThrownBy(() -> {
                        while (true) {
                            verbs.add(slow.read().values().getOrDefault("cause", "event"));
                        }
                    })
                    .isInstanceOfAny(EOFException.class, java.net.SocketException.class);
            assertThat(verbs).hasSizeLessThan(100_000).isSubsetOf("event", "slow-reader");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "m,N,0,only a member itself",
        "m,NOBODY,0,only a member itself",
        "exchange,M,0,only a member itself",
        "operator,NOBODY,0,no member",
        "m,M,2,next event is number 1"
    })
    void refusesAnUnauthorisedOrInvalidSubscription(String user, String member, long first, String detail)
            throws IOException {
        try (RawConnection connection = new RawConnection(server)) {
            connection.logOn(user, "s", 0);

            connection.assertTerminated(
                    connection.ask("subscribe member=" + member + " first-event=" + first),
                    "subscription-refused",
                    detail);
        }
    }
}
