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

/** The limits on each user, and changes of credential while the server runs. */
class AccessTest extends WithServer {
    private static final String WHAT_IF = "what-if account=A series=F qty=1";

    @Test
    void rotatingOrRevokingEndsTheConnectionsOfThatCredentialAlone() throws IOException {
        Credentials users = new Credentials(server.directory);
        try (Wire member = new Wire(server);
                Wire exchange = new Wire(server);
                Wire stale = new Wire(server)) {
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
            try (Wire wire = new Wire(server)) {
                wire.assertTerminated(
                        wire.ask("logon user=m session=s first-number=0 proof=" + "00".repeat(32)),
                        "logon-refused",
                        "wrong");
            }
        }
        try (Wire wire = new Wire(server)) {
            wire.assertTerminated(wire.logOn("m", "s", 0), "logon-refused", "too many");
        }
        server.trade(0, 1);
    }

    @Test
    void limitsAUsersConnections() throws IOException {
        List<Wire> wires = new ArrayList<>();
        try {
            for (int i = 0; i < Admission.MAX_CONNECTIONS_A_USER; i++) {
                wires.add(new Wire(server));
                assertThat(wires.get(i).logOn("m", "s" + i, 0).verb()).isEqualTo("logged-on");
            }
            try (Wire extra = new Wire(server)) {
                extra.assertTerminated(extra.logOn("m", "extra", 0), "too-many", "32 connections");
            }
            server.trade(0, 1);
        } finally {
            CloseHelper.closeAll(wires);
        }
    }

    @Test
    void socketsThatNeverLogOnGiveWayToNewOnes() throws IOException {
        List<Wire> wires = new ArrayList<>();
        try {
            for (int i = 0; i <= Admission.MAX_STRANGERS_AN_ADDRESS; i++) {
                wires.add(new Wire(server));
            }

            assertThatThrownBy(wires.get(0)::readAny).isInstanceOf(EOFException.class);
            server.trade(0, 1);
        } finally {
            CloseHelper.closeAll(wires);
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
            long allowed =
                    Access.DEFAULT.memberRate() * (2 + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNs));
            assertThat(answered.get()).isBetween(1, (int) allowed);
            flood.awaitAnswers();
            assertThat(answered).hasValue(5000);
        }
    }

    @Test
    void anAllowanceRefillsWithTimeAndNeverBeyondASecond() {
        MemberRateLimiter allowance = new MemberRateLimiter(10, 0);

        assertThat(spendAll(allowance, 0)).isEqualTo(10);
        assertThat(spendAll(allowance, 350_000_000L)).isEqualTo(3);
        assertThat(spendAll(allowance, 60_000_000_000L)).isEqualTo(10);
    }

    private static int spendAll(MemberRateLimiter allowance, long nowNs) {
        int spent = 0;
        for (; allowance.hasMessage(nowNs); spent++) {
            allowance.spend(nowNs);
        }
        return spent;
    }

    @Test
    void keepsAnswersForOnlyAMembersLatestSessions() throws IOException {
        for (int session = 0; session < 70; session++) {
            try (Wire wire = new Wire(server)) {
                wire.logOn("m", "s" + session, 0);
                wire.ask(WHAT_IF);
            }
        }
        server.restart(true);

        try (Wire oldest = new Wire(server);
                Wire newest = new Wire(server)) {
            oldest.logOn("m", "s0", 1);
            newest.logOn("m", "s69", 1);
            assertThat(oldest.ask(WHAT_IF).values()).containsEntry("reason", "answer-not-kept");
            assertThat(newest.ask(WHAT_IF).verb()).isEqualTo("what-if-answered");
        }
    }
}
