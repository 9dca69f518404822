package io.novate.cli.risk;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Backtests on real price histories. They cannot be distributed, so the tests are skipped without them. */
class RealHistoriesTest {
    private static final Path PRICES = Checkout.ROOT.resolve("../shared/data/prices");

    @BeforeEach
    void needsTheHistories() {
        Assumptions.assumeTrue(Files.isDirectory(PRICES), "there are no price histories in " + PRICES);
    }

    @ParameterizedTest
    @CsvSource({"0.94,64", "0.97,58", "0.99,50"})
    void plainEwmaHasThePublishedNumberOfBreaches(String decay, int breaches) {
        assertThat(Run.ok(
                        "risk",
                        "backtest",
                        PRICES.resolve("SET50.csv"),
                        "--column",
                        "SET50.Close",
                        "--plain",
                        "--decay",
                        decay))
                .contains("\nlong,3706," + breaches + ",");
    }

    @ParameterizedTest
    @CsvSource({"SET50,SET50.Close", "LBMA-GOLD,USD (AM)", "LBMA-GOLD,USD (PM)", "CL_F,Close", "DEXTHUS,VALUE"})
    void theDefaultsCoverEachSide(String name, String column) {
        String csv = Run.ok("risk", "backtest", PRICES.resolve(name + ".csv"), "--column", column);

        assertThat(csv).startsWith("side,days,breaches,rate,kupiec,");
        assertThat(csv.lines().skip(1).map(line -> line.split(",", -1)))
                .hasSize(2)
                .allSatisfy(row ->
                        assertThat(100 * Integer.parseInt(row[2])).isLessThanOrEqualTo(Integer.parseInt(row[1])));
    }

    @Test
    void theDocumentedSequenceClearsADay(@TempDir Path directory) throws IOException {
        Files.copy(PRICES.resolve("SET50.csv"), directory.resolve("SET50.csv"));

        CalibrateTest.clearTheExample(directory);
    }
}
