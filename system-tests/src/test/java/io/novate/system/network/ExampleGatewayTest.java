package io.novate.system.network;

import io.novate.cli.WithMarket;
import io.novate.system.NovateProcess;
import io.novate.testing.Checkout;
import io.novate.testing.Slow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs the example gateway from its source file against a real server process. */
@Slow
class ExampleGatewayTest extends WithMarket {
    @Test
    void theExampleGatewayClearsItsTrades() throws IOException, InterruptedException {
        openThirdDay();
        try (NovateProcess server = NovateProcess.start("serve", "--data", data, "--port", 0)) {
            int port = server.address().getPort();
            Path source = Checkout.ROOT.resolve("examples/gateway/src/main/java/ExampleGateway.java");
            try (NovateProcess gateway =
                    new NovateProcess(List.of(), source, data.resolve("credentials/exchange.key"), port)) {
                // The account was short 3 and buys 20, so it is long 17 at a scan range of 6,000.
                gateway.finish().assertEnds(0, "novated; the buyer's margin is THB 102000.00");
            }
        }
    }
}
