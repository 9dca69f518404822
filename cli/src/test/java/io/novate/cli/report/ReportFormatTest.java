package io.novate.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;

/** Tests the formats of {@code report} and {@code pack}. */
class ReportFormatTest extends WithMarket {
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
}
