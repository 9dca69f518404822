package io.novate.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import org.junit.jupiter.api.Test;

/** Tests {@code demo}. */
class DemoTest extends WithMarket {
    @Test
    void theDemoClearsAndVerifiesItsMarket() {
        assertThat(Run.ok("demo", "--data", data, "--trades", 500))
                .contains("An audit rebuilt all 1,", "overdue", "porting", "survivor-contribution");
        assertThat(Run.ok("report", "exercises", "--data", data, "--date", "2026-03-30"))
                .contains("S50H26C900");
    }
}
