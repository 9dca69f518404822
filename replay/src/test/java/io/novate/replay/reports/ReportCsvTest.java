package io.novate.replay.reports;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.replay.ReplayTarget;
import io.novate.replay.WithJournal;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** Tests reports that are rebuilt from a journal and written as CSV. */
class ReportCsvTest extends WithJournal {
    @Test
    void showsTheStateJustAfterAnyCommand() throws IOException {
        openThirdDay();

        // Command 16 is the first trade: 8 contracts at a range of 6,000.
        assertThat(csv(Report.POSITIONS, new ReplayTarget.AsOf(15), null)).hasLineCount(1);
        assertThat(csv(Report.MARGIN, new ReplayTarget.AsOf(16), "BETA"))
                .endsWith("2026-06-26,BETA,BETA-H,THB,48000.00,0.00,0.00,0.00,0.00,0.00,0.00,48000.00,house,yes\n");
    }

    @Test
    void escapesAnIdThatASpreadsheetWouldRunAsAFormula() throws IOException {
        String withFormula = Files.readString(EXAMPLE).replace("ALPHA-H", "\"=SUM(1,\\\"2\\\")\"");
        apply(withFormula);

        assertThat(csv(Report.CASH, new ReplayTarget.LastClose(), null))
                .contains(",\"'=SUM(1,\"\"2\"\")\",variation,THB,-2640.00");
    }

    private String csv(Report report, ReplayTarget target, String member) {
        StringBuilder text = new StringBuilder();
        ReportCsv csv = new ReportCsv(line -> text.append(line).append('\n'), report.columns());
        report.run(replay(), target, new Report.Filter(member, null), csv::row);
        csv.header();
        return text.toString();
    }
}
