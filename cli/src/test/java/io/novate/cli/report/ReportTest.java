package io.novate.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import io.novate.codecs.KebabCase;
import io.novate.replay.reports.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Tests the options of {@code report} on the example market. */
class ReportTest extends WithMarket {
    @Test
    void showsTheLastClosedDayByDefault() throws IOException {
        openThirdDay();

        // 8 x (958.42 - 953.6) x 200, and -3 x (961.5 - 957.1) x 200.
        assertThat(Run.ok("report", "cash", "--data", data, "--member", "ALPHA", "--side", "house"))
                .isEqualTo("""
                date,member,side,account,kind,currency,amount
                2026-06-29,ALPHA,house,ALPHA-H,variation,THB,-2640.00
                2026-06-29,ALPHA,house,ALPHA-H,close-out,THB,7712.00
                """);
    }

    @Test
    void givesEachDayAsItGivesAllDaysWithOrWithoutSnapshots() throws IOException {
        Path inPieces = folder.resolve("pieces");
        for (String piece : Files.readString(Run.EXAMPLE).split("(?=\nopen-day)|(?=\ntrade id=3)")) {
            Run.ok("run", "--data", inPieces, file("piece.txt", piece));
        }
        Run.ok("run", "--data", data, file("dump.txt", Run.ok("replay", "dump", "--data", inPieces)));

        for (Report report : Report.values()) {
            String first = Run.ok("report", KebabCase.of(report), "--data", inPieces, "--date", "2026-06-26");
            String last = Run.ok("report", KebabCase.of(report), "--data", inPieces);

            assertThat(Run.ok("report", KebabCase.of(report), "--data", data, "--date", "all"))
                    .isEqualTo(first + last.substring(last.indexOf('\n') + 1));
        }
    }

    @Test
    void asOfChoosesTheCommandAfterWhichTheStateIsShown() throws IOException {
        openThirdDay();

        // Command 16 is the first trade, which opens two positions.
        assertThat(Run.ok("report", "positions", "--data", data, "--as-of", 15)).hasLineCount(1);
        assertThat(Run.ok("report", "positions", "--data", data, "--as-of", 16)).hasLineCount(3);
    }

    @Test
    void refusesWhatTheJournalDoesNotHave() throws IOException {
        openThirdDay();

        Run.novate("report", "cash", "--data", data, "--date", "2026-06-30").assertEnds(2, "UNKNOWN_DAY", "2026-06-29");
        Run.novate("report", "cash", "--data", data, "--member", "GAMMA").assertEnds(2, "UNKNOWN_MEMBER");
        Run.novate("report", "cash", "--data", data, "--as-of", 999).assertEnds(2, "UNKNOWN_SEQUENCE");
        Run.novate("report", "money", "--data", data).assertEnds(2, "positions, cash");
    }
}
