package io.novate.cli.admin;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The status command. */
class StatusTest extends WithMarket {
    @Test
    void anOpenDayShowsWhatItsCloseLacks() throws IOException {
        openThirdDay();

        assertThat(Run.ok("status", "--data", data))
                .containsPattern("Open day: +2026-06-30\nLast closed day: +2026-06-29\n")
                .containsPattern("Last command: +\\d+ at \\S+ from local: open-day date=2026-06-30\n")
                .containsPattern("The close lacks: price for S50U26\n");

        Run.ok("run", "--data", data, file("price.txt", "clock\nprice series=S50U26 settle=961"));

        assertThat(Run.ok("status", "--data", data))
                .contains("from local: price series=S50U26 settle=961\n", "The close lacks: nothing\n");
    }

    @Test
    void betweenDaysThereIsNoCloseToSpeakOf() {
        Run.ok("run", "--data", data, Run.EXAMPLE);

        assertThat(Run.ok("status", "--data", data))
                .containsPattern("Open day: +none\n")
                .doesNotContain("lacks");
    }

    @Test
    void aFolderThatIsNoDataDirectoryIsNamed() {
        Run.novate("status", "--data", data).assertEnds(2, "NO_DATA");
    }
}
