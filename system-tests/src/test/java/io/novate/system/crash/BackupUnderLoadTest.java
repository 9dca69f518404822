package io.novate.system.crash;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import io.novate.client.ClientSettings;
import io.novate.client.NovateClient;
import io.novate.codecs.Credential;
import io.novate.journal.DataDirectory;
import io.novate.replay.Replay;
import io.novate.system.NovateProcess;
import io.novate.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Backs up a data directory while a server in another process clears trades. */
@Slow
class BackupUnderLoadTest extends WithMarket {
    @Test
    void aBackupTakenUnderLoadHoldsAllThatWasAcknowledgedBeforeIt() throws Exception {
        openThirdDay();
        Path backup = folder.resolve("backup");
        AtomicInteger acknowledged = new AtomicInteger();
        int before;
        try (NovateProcess server =
                        NovateProcess.start("serve", "--data", data, "--port", 0, "--snapshot-every", 5000);
                NovateClient client = NovateClient.connect(
                        new ClientSettings(
                                server.address(), Credential.read(data.resolve("credentials/exchange.key")), "load"),
                        answer -> acknowledged.incrementAndGet())) {
            while (acknowledged.get() < 6000) {
                trade(client);
            }
            before = acknowledged.get();
            CompletableFuture<Run> copying =
                    CompletableFuture.supplyAsync(() -> Run.novate("backup", "--data", data, "--to", backup));
            while (!copying.isDone() && client.nextNumber() < 300_000) {
                trade(client);
            }
            copying.get().assertEnds(0, "");
        }
        long setUp = new Replay(new DataDirectory(data), torn -> {})
                        .digests()
                        .lastEntry()
                        .getValue()
                        .sequence()
                + 1;
        data = folder.resolve("restored");

        Run.ok("restore", "--from", backup, "--data", data);

        int restored = (int) (new Replay(new DataDirectory(data), torn -> {}).lastSequence() - setUp);
        assertThat(restored).isGreaterThanOrEqualTo(before);
        assertThat(Files.getPosixFilePermissions(data.resolve("credentials/exchange.key")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertKeepsClearing(restored);
        Run.novate("restore", "--from", backup, "--data", data).assertEnds(2, "is not empty");
    }

    private static void trade(NovateClient client) throws IOException {
        client.send("trade series=S50U26 buyer=ALPHA-H seller=BETA-H qty=1 price=960 id=K" + client.nextNumber());
    }
}
