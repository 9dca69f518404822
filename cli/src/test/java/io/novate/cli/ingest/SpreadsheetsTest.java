package io.novate.cli.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import io.novate.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;

/** Follows the steps of docs/spreadsheets.md, from tables of several days to members' statements. */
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

    @Test
    void givesReportsAsTablesJsonAndWorkbooksInWhichTextStaysText() throws IOException {
        String market = Files.readString(Run.EXAMPLE).replace("ALPHA-H", "=1+1").replace("BETA", "../B");
        Run.ok("run", "--data", data, file("market.txt", market));
        Path packs = folder.resolve("packs");

        assertThat(Run.ok("report", "cash", "--data", data, "--format", "table"))
                .containsPattern("=1\\+1 +close-out +THB +7,712.00\n");
        assertThat(Run.ok("report", "cash", "--data", data, "--format", "json"))
                .startsWith("[\n{")
                .endsWith("}\n]\n")
                .contains("\"account\":\"=1+1\",\"kind\":\"close-out\",\"currency\":\"THB\",\"amount\":7712.00}");
        Run.ok("report", "cash", "--data", data, "--out", folder.resolve("cash.xlsx"));
        Run.ok("pack", "--data", data, "--to", packs);

        assertThat(cells(folder.resolve("cash.xlsx")))
                .contains("STRING =1+1", "NUMBER 7712.00")
                .anyMatch(cell -> cell.startsWith("NUMBER -"))
                .noneMatch(cell -> cell.startsWith("FORMULA"));
        assertThat(packs.resolve("2026-06-29").toFile().list())
                .containsExactlyInAnyOrder("ALPHA-house.xlsx", "ALPHA-client.xlsx", "%2e%2e%2fB-house.xlsx");
        assertThat(cells(packs.resolve("2026-06-29/ALPHA-house.xlsx")))
                .contains("STRING =1+1")
                .noneMatch(cell -> cell.contains("../B") || cell.equals("STRING client"));
    }

    private static List<String> cells(Path file) throws IOException {
        List<String> cells = new ArrayList<>();
        try (ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
            for (org.dhatim.fastexcel.reader.Sheet sheet : book.getSheets().toList()) {
                sheet.read()
                        .forEach(row -> row.stream()
                                .filter(Objects::nonNull)
                                .forEach(cell -> cells.add(cell.getType() + " " + cell.getRawValue())));
            }
        }
        return cells;
    }

    @Test
    void readsSettingsFromAFileAndOptionsOverrideThem() throws IOException {
        Path settings = file("novate.conf", "# The market\ndata = " + data + "\nreport.format = json\n");
        Run.ok("run", "--config", settings, Run.EXAMPLE);

        assertThat(Run.ok("report", "cash", "--config", settings)).startsWith("[");
        assertThat(Run.ok("report", "cash", "--config", settings, "--format", "csv"))
                .startsWith("date,");
        Run.novate("serve", "--config", file("bad.conf", "\nserve.prot = 1"))
                .assertEnds(2, "bad.conf:2: UNKNOWN_KEY", "did you mean serve.port?");
    }
}
