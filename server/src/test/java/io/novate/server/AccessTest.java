package io.novate.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.novate.client.NovateClient;
import java.io.EOFException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.Test;

/** Tests the limits on each user, and changes of credentials while the server runs. */
class AccessTest extends WithServer {
    private static final String WHAT_IF = "what-if account=A series=F qty=1";

    @Test
    void rotatingOrRevokingEndsTheConnectionsOfThatCredentialAlone() throws IOException {
        Credentials users = new Credentials(server.directory);
        try (RawConnection member = new RawConnection(server);
                RawConnection exchange = new RawConnection(server);
                RawConnection stale = new RawConnection(server)) {
            member.logOn("m", "s", 0);
            exchange.logOn("exchange", "s", 0);
            String oldLogon = stale.logon("m", "t", 0);

            users.rotate("m");

            member.assertTerminated(member.read(), "credential-revoked", "replaced");
            stale.assertTerminated(stale.ask(oldLogon), "logon-refused", "wrong");
            assertThat(exchange.ask(TestServer.TRADE + 1).verb()).isEqualTo("trade-accepted");
            assertThat(server.send("m", WHAT_IF)).singleElement().asString().startsWith("what-if-answered");

            users.revoke("exchange");

            exchange.assertTerminated(exchange.read(), "credential-revoked", "revoked");
        }
    }

    @Test
    void refusesEvenTheRightSecretAfterTooManyWrongOnesButOnlyForThatUser() throws IOException {
        for (int i = 0; i < FailedLogons.MAX_FAILURES; i++) {
            try (RawConnection connection = new RawConnection(server)) {
                connection.assertTerminated(
                        connection.ask("logon user=m session=s first-number=0 proof=" + "00".repeat(32)),
                        "logon-refused",
                        "wrong");
            }
        }
        try (RawConnection connection = new RawConnection(server)) {
            connection.assertTerminated(connection.logOn("m", "s", 0), "logon-refused", "too many");
        }
        server.trade(0, 1);
    }

    @Test
    void limitsAUsersConnections() throws IOException {
        List<RawConnection> connections = new ArrayList<>();
        try {
            for (int i = 0; i < AdmissionControl.MAX_CONNECTIONS_PER_USER; i++) {
                connections.add(new RawConnection(server));
                assertThat(connections.get(i).logOn("m", "s" + i, 0).verb()).isEqualTo("logged-on");
            }
            try (RawConnection extra = new RawConnection(server)) {
                extra.assertTerminated(extra.logOn("m", "extra", 0), "too-many", "32 connections");
            }
            server.trade(0, 1);
        } finally {
            CloseHelper.closeAll(connections);
        }
    }

    @Test
    void closesTheOldestUnauthenticatedConnectionToMakeRoom() throws IOException {
        List<RawConnection> connections = new ArrayList<>();
        try {
            for (int i = 0; i <= AdmissionControl.MAX_UNAUTHENTICATED_PER_ADDRESS; i++) {
                connections.add(new RawConnection(server));
            }

            assertThatThrownBy(connections.get(0)::readAny).isInstanceOf(EOFException.class);
            server.trade(0, 1);
        } finally {
            CloseHelper.closeAll(connections);
        }
    }

    @Test
    void aMembersFloodWaitsWhileTheExchangeIsServed() throws IOException {
        AtomicInteger answered = new AtomicInteger();
        try (NovateClient flood = server.connect("m", "flood", answer -> answered.incrementAndGet())) {
            long startNs = System.nanoTime();
            for (int i = 0; i < 5000; i++) {
                flood.send(WHAT_IF);
            }
            flood.poll(Duration.ofSeconds(10));

            server.trade(0, 2000);

            flood.poll(Duration.ZERO);
            long allowed = AccessSettings.DEFAULT.memberRate()
                    * (2 + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNs));
            assertThat(answered.get()).isBetween(1, (int) allowed);
            flood.awaitAnswers();
            assertThat(answered).hasValue(5000);
        }
    }

    @Test
    void theRateLimitRefillsWithTimeAndAllowsABurstOfAtMostOneSecond() {
        MemberRateLimiter rateLimiter = new MemberRateLimiter(10, 0);

        assertThat(spendAll(rateLimiter, 0)).isEqualTo(10);
        assertThat(spendAll(rateLimiter, 350_000_000L)).isEqualTo(3);
        assertThat(spendAll(rateLimiter, 60_000_000_000L)).isEqualTo(10);
    }

    private static int spendAll(MemberRateLimiter rateLimiter, long nowNs) {
        int spent = 0;
        for (; rateLimiter.allowsMessage(nowNs); spent++) {
            rateLimiter.spend(nowNs);
        }
        return spent;
    }

    @Test
    void keepsAnswersForOnlyAMembersLatestSessions() throws IOException {
        for (int session = 0; session < 70; session++) {
            try (RawConnection connection = new RawConnection(server)) {
                connection.logOn("m", "s" + session, 0);
                connection.ask(WHAT_IF);
            }
        }
        server.restart(true);

        try (RawConnection oldest = new RawConnection(server);
                RawConnection newest = new RawConnection(server)) {
            oldest.logOn("m", "s0", 1);
            newest.logOn("m", "s69", 1);
            assertThat(oldest.ask(WHAT_IF).values()).containsEntry("reason", "answer-not-kept");
            assertThat(newest.ask(WHAT_IF).verb()).isEqualTo("what-if-answered");
        }
    }
}
