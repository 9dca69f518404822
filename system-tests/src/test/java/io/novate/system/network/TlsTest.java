package io.novate.system.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import io.novate.system.NovateProcess;
import io.novate.testing.Slow;
import io.novate.testing.TestCertificate;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Tests {@code send} against a real server process that uses TLS on loopback. */
@Slow
class TlsTest extends WithMarket {
    @Test
    void clearsAStreamOfTradesOnlyForAClientThatTrustsTheServersName() throws Exception {
        openThirdDay();
        TestCertificate own = TestCertificate.make(folder, "ip:127.0.0.1");
        TestCertificate other = TestCertificate.make(folder, "ip:127.0.0.1");
        Path trades = trades(0, 60_000);

        try (NovateProcess server = NovateProcess.start(
                "serve", "--data", data, "--port", 0, "--tls-cert", own.certificate(), "--tls-key", own.key())) {
            server.address();
            Run.novate("send", "--data", data, "--trust", other.certificate(), trades)
                    .assertEnds(2, "TLS_FAILED");
            Run.novate("send", "--data", data, "--host", "localhost", "--trust", own.certificate(), trades)
                    .assertEnds(2, "TLS_FAILED", "localhost");
            assertThat(Run.ok("send", "--data", data, "--trust", own.certificate(), trades))
                    .contains("60,000 accepted");
            server.stop().assertEnds(0, "Stopped.");
        }

        Run.novate("serve", "--data", data, "--tls-cert", own.certificate(), "--tls-key", other.key())
                .assertEnds(2, "BAD_TLS_FILE", "is not the key");
        Run.novate("serve", "--data", data, "--tls-cert", own.key(), "--tls-key", own.key())
                .assertEnds(2, "BAD_TLS_FILE", "does not hold certificates");
    }
}
