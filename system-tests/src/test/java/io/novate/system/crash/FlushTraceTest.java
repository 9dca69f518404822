package io.novate.system.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.novate.cli.Novate;
import io.novate.cli.WithMarket;
import io.novate.client.ClientSettings;
import io.novate.client.Listener;
import io.novate.client.NovateClient;
import io.novate.codecs.Credential;
import io.novate.system.NovateProcess;
import io.novate.testing.Slow;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Traces system calls to show that a record reaches the disk before its answer is sent. Killing a process cannot show
 * that, because the page cache survives.
 */
@Slow
class FlushTraceTest extends WithMarket {
    private static final int TRADES = 20;

    private Path trace;

    @BeforeEach
    void needStrace() throws IOException {
        assumeTrue(
                System.getenv("CI") != null
                        || Stream.of(System.getenv("PATH").split(":"))
                                .anyMatch(bin -> Files.exists(Path.of(bin, "strace"))),
                "strace is not installed");
        trace = folder.resolve("trace");
        openThirdDay();
    }

    private NovateProcess serveUnderStrace(String injection) throws IOException {
        List<String> strace = List.of(
                "strace",
                "-f",
                "--seccomp-bpf",
                "-yy",
                "-o",
                trace.toString(),
                "-e",
                "trace=read,write,fdatasync",
                "-e",
                injection);
        return new NovateProcess(strace, Novate.class.getName(), "serve", "--data", data, "--port", 0);
    }

    private NovateClient connect(NovateProcess server, Listener listener) throws IOException {
        InetSocketAddress address = server.address();
        Credential exchange = Credential.read(data.resolve("credentials/exchange.key"));
        return NovateClient.connect(new ClientSettings(address, exchange, "traced", Duration.ZERO), listener);
    }

    private static void trade(NovateClient client) throws IOException {
        client.send("trade series=S50U26 buyer=ALPHA-H seller=BETA-H qty=1 price=960 id=TRACED" + client.nextNumber());
        client.awaitAnswers();
    }

    @Test
    void eachTradeIsReadThenFlushedThenAnswered() throws IOException, InterruptedException {
        // Delay each flush, so that an answer that did not wait for it would appear first in the trace.
        try (NovateProcess server = serveUnderStrace("inject=fdatasync:delay_enter=20ms")) {
            try (NovateClient client = connect(server, answer -> {})) {
                for (int i = 0; i < TRADES; i++) {
                    trade(client);
                }
            }
            server.stop();
        }

        StringBuilder order = new StringBuilder();
        for (String call : Files.readAllLines(trace)) {
            if (call.contains("TRACED")) {
                order.append("read ");
            } else if (call.matches(".*(fdatasync\\(.*\\.cq4>|fdatasync resumed>)\\) += 0.*")) {
                order.append("flushed ");
            } else if (call.matches(".*write\\(\\d+<(TCP|socket).*\\\\353P.{1,4}\\\\0\\\\365\\\\1.*")) {
                // The pattern is an answer's header as strace prints it: the encoding type, a block length, and
                // template 501.
                order.append("answered ");
            }
        }
        assertThat(order).hasToString("read flushed answered ".repeat(TRADES));
    }

    @Test
    void aFailedFlushStopsTheServerAndIsNeverAnswered() throws IOException, InterruptedException {
        List<Long> answered = new ArrayList<>();
        try (NovateProcess server = serveUnderStrace("inject=fdatasync:error=EIO:when=2");
                NovateClient client = connect(server, answer -> answered.add(answer.number()))) {
            trade(client);

            assertThatThrownBy(() -> trade(client)).isInstanceOf(IOException.class);
            server.finish().assertEnds(3, "CANNOT_WRITE", "Input/output error");
        }
        assertThat(answered).containsExactly(1L);
    }
}
