package io.novate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Tests the help, and the errors for wrong usage. */
class UsageTest extends WithMarket {
    @Test
    void explainsWrongUsageInOneLine() {
        Run.novate("run", Run.EXAMPLE).assertEnds(2, "--data", "novate run --help");
        Run.novate("report", "cash", "--data", data).assertEnds(2, "NO_DATA");
        Run.novate("run", "--data", Run.EXAMPLE, Run.EXAMPLE).assertEnds(3, "CANNOT_WRITE");
        assertThat(Run.ok("help", "trade")).contains("[buyer-effect=]", "open or close");
        assertThat(Run.ok("replay", "dump", "--help")).contains("--json");
    }
}
