package io.novate.system.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Checks that {@code replay explain} arrives at every amount that the cash scenarios post. */
class CashExplanationTest extends WithMarket {
    @Test
    void explainsEveryScenariosCashAsItWasPosted() throws IOException {
        int totals = 0;
        for (Path scenario : Scenario.files()) {
            if (scenario.getParent().endsWith("cash")) {
                Path own = folder.resolve(scenario.getFileName());
                Run.novate("run", "--data", own, scenario);
                List<String> posted = Run.ok("report", "cash", "--data", own, "--date", "all")
                        .lines()
                        .skip(1)
                        .toList();
                for (String row : posted) {
                    String[] cells = row.split(",");
                    assertThat(Run.ok("replay", "explain", "--data", own, "--date", cells[0], "--account", cells[3]))
                            .contains("Total " + cells[4] + " " + cells[5] + " " + cells[6] + ", as posted");
                    totals++;
                }
            }
        }
        assertThat(totals).isGreaterThan(40);
    }
}
