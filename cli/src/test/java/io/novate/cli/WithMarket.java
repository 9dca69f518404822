package io.novate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a temporary folder, and the path of a data directory inside it. */
@Timeout(240)
public abstract class WithMarket {
    protected Path folder;
    protected Path data;

    @BeforeEach
    protected void makeFolder(@TempDir Path root) {
        folder = root;
        data = root.resolve("my data");
    }

    protected Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    /** Clears the example's two days, and opens a third. */
    protected void openThirdDay() throws IOException {
        Run.ok("run", "--data", data, Run.EXAMPLE, file("open.txt", "open-day date=2026-06-30"));
    }

    protected String positionsNow() {
        return Run.ok("report", "positions", "--data", data, "--as-of", "now");
    }

    /** Writes a CSV file of trades in which ALPHA-H buys one contract each. The example leaves that account short 3. */
    protected Path trades(int first, int count) throws IOException {
        return file(
                "trades" + first + ".csv",
                IntStream.range(first, first + count)
                        .mapToObj(id -> "K" + id + ",S50U26,ALPHA-H,BETA-H,1,960\n")
                        .collect(Collectors.joining("", "id,series,buyer,seller,qty,price\n", "")));
    }

    /**
     * Checks that the directory works after a fault: two more runs each recover it and add a trade, and then the
     * position is right and the journal verifies.
     */
    protected void assertKeepsClearing(int tradesSoFar) throws IOException {
        for (int id : new int[] {9_000_000, 9_000_001}) {
            assertThat(Run.novate("run", "--data", data, trades(id, 1)).out()).contains("1 accepted");
        }
        assertThat(Run.novate("report", "positions", "--data", data, "--as-of", "now")
                        .out())
                .contains("ALPHA-H,S50U26," + (tradesSoFar - 1) + ",0");
        assertThat(Run.novate("replay", "verify", "--data", data).status()).isZero();
    }

    protected static Path lastFile(Path under, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(under)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .max(Comparator.naturalOrder())
                    .orElseThrow();
        }
    }
}
