package io.novate.cli.risk;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.testing.Checkout;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.io.TempDir;

/**
 * Provides one invented market in both SPAN formats. AA has futures for 203003, 203006 and 203009, with a scan range of
 * 900. It also has a call and a put for 203005 on the 203006 future, priced at 2.5 and 1.5, with half the future's
 * delta and risk array (446 for 891). Tier 1 is 203003 and tier 2 is the other months: a spread costs 100 between the
 * tiers and 40 inside tier 2. The spot month costs 10 in spreads and 30 outright, and the short option minimum is 500.
 * BB has one future with a scan range of 600, and 1 AA against 2 BB earns a credit of 50%. A point is worth USD 100.
 */
abstract class WithSpanFiles {
    static final String HEADER = "product,kind,expiry,strike,qty\n";

    private static final Path SAMPLES =
            Checkout.ROOT.resolve("risk/src/test/resources/io/novate/risk/span/SpanFuzzTestInputs");

    @TempDir
    Path folder;

    /** Returns the sample in a format, spn or pa2. The edits are pairs of a text and its replacement. */
    static String sample(String format, String... edits) throws IOException {
        String text =
                Files.readString(SAMPLES.resolve(format.equals("spn") ? "xml/market.spn" : "positional/market.pa2"));
        for (int i = 0; i < edits.length; i += 2) {
            assertThat(text).contains(edits[i]);
            text = text.replace(edits[i], edits[i + 1]);
        }
        return text;
    }

    Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text, StandardCharsets.ISO_8859_1);
    }

    /** Runs {@code risk margin} on position rows that are separated by semicolons. */
    Run margin(Path file, String rows) throws IOException {
        return Run.novate("risk", "margin", file, write("positions.csv", HEADER + rows.replace(';', '\n')));
    }

    Run margin(String content, String rows) throws IOException {
        return margin(write("market", content), rows);
    }

    /** The cells of a margin report's only row, from scan to requirement. */
    static String figures(Run run) {
        assertThat(run.status()).as(run.err()).isZero();
        List<String> lines = run.out().lines().toList();
        assertThat(lines).hasSize(2);
        return Stream.of(lines.get(1).split(","))
                .skip(4)
                .limit(8)
                .map(cell -> new BigDecimal(cell).stripTrailingZeros().toPlainString())
                .collect(Collectors.joining(" "));
    }

    static Path shared(String name) {
        Path file = Checkout.ROOT.resolve("../shared/data/span").resolve(name);
        Assumptions.assumeTrue(Files.exists(file), "needs ../shared/data/span/" + name);
        return file;
    }
}
