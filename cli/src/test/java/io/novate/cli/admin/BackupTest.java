package io.novate.cli.admin;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests backups, archives, and the runbook's recovery from each kind of damage to the journal. */
class BackupTest extends WithMarket {
    @ParameterizedTest
    @ValueSource(strings = {"flipped byte", "zeroed page", "truncated", "missing"})
    void damageIsReportedWithItsLocationAndABackupRestores(String damage) throws IOException {
        openThirdDay();
        Run.ok("run", "--data", data, trades(0, 3000));
        Path backup = folder.resolve("backup");
        Run.ok("backup", "--data", data, "--to", backup);
        Path segment = lastFile(data, ".cq4");
        byte[] bytes = Files.readAllBytes(segment);
        int middle = bytes.length / 2;
        switch (damage) {
            case "flipped byte" -> bytes[middle] ^= 1;
            case "zeroed page" -> Arrays.fill(bytes, middle, middle + 4096, (byte) 0);
            default -> bytes = Arrays.copyOf(bytes, middle);
        }
        Files.write(segment, bytes);
        if (damage.equals("missing")) {
            Files.delete(segment);
        }

        String location = segment.getParent().toString();
        Run.novate("run", "--data", data, trades(5000, 1)).assertEnds(3, location, "DAMAGED");
        Run.novate("serve", "--data", data, "--port", 0).assertEnds(3, location, "DAMAGED");
        Run.novate("report", "positions", "--data", data).assertEnds(3, location, "DAMAGED");
        Run.novate("backup", "--data", data, "--to", folder.resolve("damaged backup"))
                .assertEnds(3, location, "DAMAGED");
        Run.novate("restore", "--from", folder.resolve("damaged backup"), "--data", folder.resolve("x"))
                .assertEnds(3, "DAMAGED");

        data = folder.resolve("restored");
        Run.ok("restore", "--from", backup, "--data", data);
        assertKeepsClearing(3000);
    }

    @Test
    void theServerNeedsNoArchiveAndAnAuditReadsAcrossIt() throws IOException {
        openThirdDay();
        for (int run = 0; run < 4; run++) {
            Run.ok("run", "--data", data, trades(10 * run, 10));
        }
        String dump = Run.ok("replay", "dump", "--data", data);
        String cash = Run.ok("report", "cash", "--data", data, "--date", "all");
        Path archive = folder.resolve("old days");

        assertThat(Run.ok("archive", "--data", data, "--to", archive)).startsWith("Commands 1 to");

        assertThat(data.resolve("journal").toFile().list()).containsExactlyInAnyOrder("00000004", "00000005");
        assertThat(Run.ok("replay", "dump", "--data", data)).isEqualTo(dump);
        assertThat(Run.ok("report", "cash", "--data", data, "--date", "all")).isEqualTo(cash);

        Path moved = Files.move(archive, folder.resolve("elsewhere"));
        assertThat(Run.ok("run", "--data", data, trades(40, 10))).contains("10 accepted");
        Run.novate("replay", "verify", "--data", data).assertEnds(3, "ARCHIVE_NEEDED", "old days");
        Run.novate("archive", "--data", data, "--to", folder.resolve("empty")).assertEnds(3, "earlier segments are in");
        Run.ok("archive", "--data", data, "--to", moved);
        Run.ok("restore", "--from", data, "--data", folder.resolve("restored"));
        data = folder.resolve("restored");
        assertKeepsClearing(50);

        Files.delete(lastFile(moved.resolve("00000002"), ".cq4"));
        Run.novate("replay", "verify", "--data", data).assertEnds(3, "DAMAGED", "elsewhere");
    }
}
