package io.novate.cli.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import io.novate.journal.DataDirectory;
import io.novate.server.PipelineSettings;
import io.novate.server.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests {@code run}, {@code send} and the files that they read. */
class RunTest extends WithMarket {
    private static final String TRADES =
            "id,series,buyer,seller,qty,price,buyer-effect\n7,S50U26,ALPHA-H,BETA-H,10,961.5,\n";

    @Test
    void namesEachRejectionByFileAndLineAndAppliesTheRest() throws IOException {
        Path file = file("a.txt", "member id=A\n\nmember id=A\naccount id=X member=B type=house\nmember id=B\n");

        Run run = Run.novate("run", "--data", data, file);

        run.assertEnds(1, file + ":4: UNKNOWN_MEMBER: there is no member B");
        assertThat(run.err()).hasLineCount(1);
        assertThat(run.out()).contains("2 accepted, 1 duplicate, 1 rejected");
    }

    @Test
    void appliesNothingIfAnyFileCannotBeParsed() throws IOException {
        Path bad = file("bad.txt", "member id=B\nmember name=C\nopen-day date=27/03/2026\n");

        Run.novate("run", "--data", data, Run.EXAMPLE, bad, folder.resolve("absent.txt"))
                .assertEnds(2, bad + ":2: UNKNOWN_KEY", bad + ":3: BAD_VALUE", "absent.txt: CANNOT_READ");
        assertThat(data).doesNotExist();
    }

    @Test
    void recognisesAnAppliedFileByItsContent() throws IOException {
        openThirdDay();
        String content = "price series=S50U26 settle=1\n";

        assertThat(Run.ok("run", "--data", data, file("a.txt", content))).contains("1 accepted");
        assertThat(Run.ok("run", "--data", data, file("b.txt", content))).contains("already applied");
        assertThat(Run.ok("run", "--data", data, "--again", file("b.txt", content)))
                .contains("1 accepted");
        assertThat(Run.ok("run", "--data", data, file("b.txt", content))).contains("already applied");
        assertThat(Run.ok("replay", "dump", "--data", data, "--date", "2026-06-30"))
                .hasLineCount(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsCsvNamedForItsKind(String encoding) throws IOException {
        openThirdDay();
        Path file = Files.writeString(
                folder.resolve("TRADES_0630.CSV"),
                "\uFEFF" + TRADES.replace("buyer-effect", " Buyer Effect").replace("\n", "\r\n") + ",,,,,,\r\n",
                Charset.forName(encoding));

        Run.ok("run", "--data", data, file);

        // Short 3 from the example, and 10 bought.
        assertThat(positionsNow()).contains("ALPHA-H,S50U26,7,0");
    }

    @Test
    void takesACsvsKindFromAnOptionWhereItsNameDoesNotSay() throws IOException {
        openThirdDay();
        Path file = file("fills.csv", TRADES);

        Run.novate("run", "--data", data, file).assertEnds(2, "fills.csv:1: UNKNOWN_VERB", "--as");
        assertThat(Run.ok("run", "--data", data, "--as", "trade", file)).contains("1 accepted");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "961.5|1,961.5|:2: BAD_VALUE",
                "961.5|''|:2: MISSING_KEY",
                "qty|units|:1: MISSING_KEY",
                "qty|id|:1: REPEATED_KEY"
            })
    void refusesACsvThatDoesNotFitItsKind(String from, String to, String problem) throws IOException {
        Run.novate("run", "--data", data, file("trades.csv", TRADES.replace(from, to)))
                .assertEnds(2, problem);
    }

    @Test
    void sendsToARunningServerUnderTheRightRoles() throws IOException {
        InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        try (Server server =
                Server.start(new DataDirectory(data), anyPort, PipelineSettings.DEFAULT, System.err::println)) {
            assertThat(Run.ok("send", "--data", data, Run.EXAMPLE)).contains("0 rejected");
            assertThat(Run.ok("send", "--data", data, Run.EXAMPLE)).contains("already applied");
            String key = Run.ok(
                            "credentials",
                            "add",
                            "--data",
                            data,
                            "--user",
                            "beta",
                            "--role",
                            "member",
                            "--member",
                            "BETA")
                    .strip();
            Path other = file("w.txt", "withdraw id=1 member=ALPHA side=house asset=THB amount=1");

            Run.novate("send", "--port", server.address().getPort(), "--credential", key, other)
                    .assertEnds(1, ":1: UNKNOWN_MEMBER");
            Run.novate("send", "--data", data, file("s.txt", "member id=X seed=1"))
                    .assertEnds(2, ":1: UNKNOWN_KEY");
            Run.novate("run", "--data", data, other).assertEnds(3, "LOCKED");
            assertThat(Run.ok("replay", "dump", "--data", data))
                    .contains("sender=exchange:exchange", "sender=operator:operator", "sender=member:beta:BETA");
        }
        Run.novate("send", "--data", data, Run.EXAMPLE).assertEnds(2, "NO_SERVER");
    }

    @Test
    void refusesALineBeyondTheLimit() throws IOException {
        String endless = "x".repeat(70_000);

        Run.novate("run", "--data", data, file("long.txt", "member id=A\n" + endless))
                .assertEnds(2, "long.txt:2: LINE_TOO_LONG");
        Run.novate("run", "--data", data, file("members.csv", "id\nA\n" + endless))
                .assertEnds(2, "members.csv:3: LINE_TOO_LONG");
    }
}
