package io.novate.cli.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Tests the settings file that --config names. */
class SettingsFileTest extends WithMarket {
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
