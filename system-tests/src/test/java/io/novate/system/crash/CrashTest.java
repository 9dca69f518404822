package io.novate.system.crash;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import io.novate.client.Answer;
import io.novate.client.ClientSettings;
import io.novate.client.NovateClient;
import io.novate.codecs.CommandRecord;
import io.novate.codecs.Credential;
import io.novate.codecs.Frames;
import io.novate.codecs.sbe.TradeDecoder;
import io.novate.journal.DataDirectory;
import io.novate.journal.JournalReader;
import io.novate.replay.Replay;
import io.novate.server.Credentials;
import io.novate.system.NovateProcess;
import io.novate.testing.Slow;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Kills real processes with SIGKILL, and checks that no acknowledged command is lost or repeated. */
@Slow
class CrashTest extends WithMarket {
    private static final int KILLS = 5;

    /** The journal sequence number that each trade was acknowledged with, in order. */
    private final List<Long> acknowledged = new ArrayList<>();

    @Test
    void everyAcknowledgedTradeIsThereExactlyOnceAfterKillsUnderLoad() throws IOException, InterruptedException {
        openThirdDay();
        Random random = new Random(1);
        NovateProcess server = serve(0);
        InetSocketAddress address = server.address();
        Credential exchange = Credential.read(new Credentials(new DataDirectory(data)).file("exchange"));
        try (NovateClient client =
                NovateClient.connect(new ClientSettings(address, exchange, "load"), this::onAnswer)) {
            for (int kill = 0; kill < KILLS; kill++) {
                int target = acknowledged.size() + 10_000 + random.nextInt(30_000);
                while (acknowledged.size() < target || client.unanswered() == 0) {
                    trade(client);
                }
                server.close();

                // Check the journal before the restart, because the client's resends could hide a lost trade.
                assertThat(journalledTrades().subList(0, acknowledged.size())).isEqualTo(acknowledged);
                server = serve(address.getPort());
                server.address();
            }
            trade(client);
            client.awaitAnswers();

            assertThat(acknowledged).hasSize((int) client.nextNumber() - 1);
            NovateProcess.start("serve", "--data", data, "--port", 0).finish().assertEnds(3, "LOCKED");
            server.stop().assertEnds(0, "Stopped.");
        } finally {
            server.close();
        }

        assertThat(journalledTrades()).isEqualTo(acknowledged);
        // The example left this account short 3.
        assertThat(positionsNow()).contains("ALPHA-H,S50U26," + (acknowledged.size() - 3) + ",0");
        assertThat(Run.ok("replay", "verify", "--data", data)).contains("3 snapshots");
    }

    private NovateProcess serve(int port) throws IOException {
        return NovateProcess.start("serve", "--data", data, "--port", port, "--snapshot-every", 25_000);
    }

    private static void trade(NovateClient client) throws IOException {
        client.send("trade series=S50U26 buyer=ALPHA-H seller=BETA-H qty=1 price=960 id=K" + client.nextNumber());
    }

    private void onAnswer(Answer answer) {
        assertThat(answer.isRejected() || answer.isDuplicate()).as("%s", answer).isFalse();
        acknowledged.add(answer.sequence());
    }

    /** Returns the sequence numbers of trades K1, K2 and so on, and checks that the journal has them in that order. */
    private List<Long> journalledTrades() {
        List<Long> sequences = new ArrayList<>();
        TradeDecoder trade = new TradeDecoder();
        try (JournalReader journal = new JournalReader(new DataDirectory(data), torn -> {})) {
            while (journal.next()) {
                for (CommandRecord record = journal.record(); record.next(); ) {
                    if (record.stamp().session().equals("load")) {
                        sequences.add(record.sequence());
                        assertThat(Frames.decode(record.buffer(), record.frame(), trade)
                                        .id())
                                .isEqualTo("K" + sequences.size());
                    }
                }
            }
        }
        return sequences;
    }

    @Test
    void aKilledRunResumesWhereItStopped() throws IOException, InterruptedException {
        openThirdDay();
        int count = 400_000;
        Path trades = trades(0, count);
        Replay replay = new Replay(new DataDirectory(data), torn -> {});
        long before = replay.lastSequence();

        NovateProcess run = NovateProcess.start("run", "--data", data, trades);
        try (run) {
            while (replay.lastSequence() == before) {
                Thread.sleep(1);
            }
        }
        Run resumed = Run.novate("run", "--data", data, trades);

        assertThat(resumed.out()).contains("resuming after", " 0 duplicates, 0 rejected");
        assertThat(resumed.status()).isZero();
        assertThat(replay.lastSequence()).isEqualTo(before + count);
    }
}
