package io.novate.cli.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import io.novate.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Follows the steps of docs/spreadsheets.md, which apply tables that cover several days. */
class SpreadsheetsTest extends WithMarket {
    private static final Path EXAMPLE = Checkout.ROOT.resolve("examples/spreadsheets");

    private Run run(Path prices, String... options) {
        return Run.novate(Stream.concat(
                        Stream.of(
                                "run",
                                "--data",
                                data,
                                "--days",
                                EXAMPLE.resolve("market.txt"),
                                EXAMPLE.resolve("accounts.csv"),
                                EXAMPLE.resolve("trades.csv"),
                                prices),
                        Stream.of(options))
                .toArray());
    }

    @Test
    void checksThenRunsEachDayInTurnAndResumesAfterAFailedClose() throws IOException {
        Path prices = EXAMPLE.resolve("prices.csv");
        assertThat(run(prices, "--check").out()).contains("2026-03-27: closed.", "nothing was changed");
        assertThat(data).doesNotExist();
        Run.novate("run", "--data", data, prices).assertEnds(2, "MANY_DAYS", "--days");

        run(file("prices.csv", Files.readString(prices).replaceAll(".*26/03.*\n", "")))
                .assertEnds(1, "MISSING_INPUTS", "stopped at 2026-03-26");
        assertThat(run(prices).out())
                .contains("2026-03-25: already applied.", "2026-03-26: closed.", "2026-03-27: closed.");
        String digest = Run.ok("replay", "verify", "--data", data);
        run(prices, "--check").assertEnds(0, "");

        // Long 10 from 1,000.5, and 4 sold on the second day at 1,003, at THB 200 a point.
        assertThat(Run.ok("report", "cash", "--data", data, "--date", "all", "--member", "ALPHA", "--side", "house"))
                .contains(
                        "25,ALPHA,house,ALPHA-H,variation,THB,3000.00",
                        "26,ALPHA,house,ALPHA-H,variation,THB,-4000.00",
                        "27,ALPHA,house,ALPHA-H,variation,THB,13200.00");
        assertThat(Run.ok("replay", "verify", "--data", data)).isEqualTo(digest);
    }
}
