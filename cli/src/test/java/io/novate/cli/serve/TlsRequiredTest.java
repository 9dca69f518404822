package io.novate.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import org.junit.jupiter.api.Test;

/** The server and the console refuse to listen beyond loopback without TLS. */
class TlsRequiredTest extends WithMarket {
    @Test
    void theServerRefusesBeforeItCreatesADataDirectory() {
        Run.novate("serve", "--data", data, "--host", "0.0.0.0", "--port", 0).assertEnds(2, "--tls-cert");
        assertThat(data).doesNotExist();
    }

    @Test
    void theConsoleRefuses() {
        Run.ok("run", "--data", data, Run.EXAMPLE);
        Run.ok("credentials", "add", "--data", data, "--user", "ann", "--role", "operator");

        Run.novate("console", "--data", data, "--host", "0.0.0.0").assertEnds(2, "any address but loopback needs it");
    }
}
