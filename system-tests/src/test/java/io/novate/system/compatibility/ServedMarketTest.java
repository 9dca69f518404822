package io.novate.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.client.Answer;
import io.novate.client.ClientSettings;
import io.novate.client.Event;
import io.novate.client.Listener;
import io.novate.client.NovateClient;
import io.novate.codecs.Credential;
import io.novate.codecs.schema.TextLine;
import io.novate.fix.FixGateway;
import io.novate.journal.DataDirectory;
import io.novate.server.PipelineSettings;
import io.novate.server.Server;
import io.novate.system.compatibility.recording.FixInitiator;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Today's server takes over a directory from a release's server, and the release's clients go on where they were. */
@Timeout(240)
class ServedMarketTest {
    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    private final List<String> warnings = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void checkWarnings() {
        Today.assertOnlyExpectedWarnings(warnings);
    }

    private Server serve(KeptMarket market) throws IOException {
        return Server.start(new DataDirectory(market.data()), ANY_PORT, PipelineSettings.DEFAULT, warnings::add);
    }

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void sessionsResumeAndGetTheirFirstAnswersFromTheSnapshot(Release release) throws IOException {
        KeptMarket market = KeptMarket.unpack(release, "served", folder);
        Path snapshot =
                Release.list(market.data().resolve("snapshots"), ".snapshot").get(0);

        assertThat(snapshot).content(StandardCharsets.ISO_8859_1).contains("there is no member NOBODY");
        assertSessionsGoOn(market);
    }

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void sessionsResumeAndGetTheirFirstAnswersFromTheJournalAlone(Release release) throws IOException {
        KeptMarket market = KeptMarket.unpack(release, "served", folder);
        market.deleteSnapshots(sequence -> true);

        assertSessionsGoOn(market);
    }

    private void assertSessionsGoOn(KeptMarket market) throws IOException {
        try (Server server = serve(market)) {
            for (KeptSession session : KeptSession.of(market)) {
                session.assertResendGetsFirstAnswers(server.address());
            }
            // A resend must not have been journalled again.
            market.kept().assertSameCommands(market.data());
            for (KeptSession session : KeptSession.of(market)) {
                session.assertResumes(List.of(server.address()));
            }
        }
        Today.run(
                "replay",
                "verify",
                "--data",
                market.data(),
                "--digest",
                market.kept().lastDigest());
    }

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void aMemberThatSubscribesFromItsFirstEventGetsTheSameEvents(Release release) throws IOException {
        KeptMarket market = KeptMarket.unpack(release, "served", folder);
        List<String> expected = market.kept()
                .text("events.txt")
                .lines()
                .map(TextLine::parse)
                .filter(event -> event.get("member").equals("ALPHA"))
                .map(TextLine::toString)
                .toList();
        List<String> received = new ArrayList<>();
        Listener listener = new Listener() {
            @Override
            public void onAnswer(Answer answer) {}

            @Override
            public void onEvent(Event event) {
                market.keys().retain(TextLine.parse(event.toString())).ifPresent(received::add);
            }
        };
        Credential ann = Credential.read(market.data().resolve("credentials/ann.key"));

        try (Server server = serve(market);
                NovateClient client =
                        NovateClient.connect(new ClientSettings(server.address(), ann, "events"), listener)) {
            client.subscribe("ALPHA", 1);
            while (received.size() < expected.size()) {
                assertThat(client.poll(Duration.ofSeconds(60))).isPositive();
            }
        }

        assertThat(received).isNotEmpty().containsExactlyElementsOf(expected);
    }

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void fixSessionsLogOnWithTheirNextSequenceNumbersAndGetOnlyNewDropCopies(Release release) throws Exception {
        KeptMarket market = KeptMarket.unpack(release, "served", folder);
        String exchangeLogon = expectedLogon(FixInitiator.EXCHANGE);
        String memberLogon = expectedLogon(FixInitiator.MEMBER);

        try (Server server = serve(market);
                FixGateway fix =
                        FixGateway.open(new DataDirectory(market.data()), server, ANY_PORT, null, warnings::add);
                FixInitiator exchange = FixInitiator.logOn(
                        folder, FixInitiator.EXCHANGE, fix.address().getPort());
                FixInitiator member = FixInitiator.logOn(
                        folder, FixInitiator.MEMBER, fix.address().getPort())) {
            assertThat(exchange.report(trade("F3"))).contains("|35=AR|", "|939=0|", "|58=duplicate|");
            assertThat(exchange.report(trade("NEW")))
                    .contains("|571=NEW|", "|939=0|")
                    .doesNotContain("duplicate");
            assertThat(member.next()).contains("|35=AE|", "|17=NEW|");

            // A ResendRequest (2), SequenceReset (4) or ResetSeqNumFlag (141) would mean that a number was lost.
            assertThat(exchange.sessionMessages())
                    .contains(exchangeLogon)
                    .doesNotContain("|35=2|", "|35=4|", "|141=Y|");
            assertThat(member.sessionMessages()).contains(memberLogon).doesNotContain("|35=2|", "|35=4|", "|141=Y|");
        }
    }

    /** The server's Logon, with the sequence number that the user's own store expects next. */
    private String expectedLogon(String user) throws IOException {
        Path store = folder.resolve("fix-clients/FIX.4.4-" + user + "-NOVATE.targetseqnums");
        int next = Integer.parseInt(Files.readString(store).replaceAll("\\D", ""));
        assertThat(next).isGreaterThan(1);
        return "|35=A|34=" + next + "|";
    }

    private static TextLine trade(String id) {
        return TextLine.parse("trade id=" + id + " series=F buyer=B seller=A qty=2 price=905 date=2026-03-03");
    }
}
