package io.novate.cli.risk;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.novate.cli.Run;
import io.novate.codecs.schema.TextLine;
import io.novate.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tests {@code risk calibrate} and {@code risk backtest}. Each history alternates up and down by a fixed log return, so
 * its EWMA volatility equals that return.
 */
class CalibrateTest {
    /** The normal distribution's 99% point. */
    private static final double Z = 2.3263478740;

    private static final String MARKET = """
            product id=A currency=THB multiplier=200 tick=0.1 settlement=cash
            product id="B #2" currency=THB multiplier=50 tick=0.1 settlement=physical exercise=american
            product id=OIL currency=JPY quote-currency=USD multiplier=10 tick=0.01 settlement=cash
            series id=AC product=A kind=call expiry=2017-03-08 strike=500
            series id=BP product="B #2" kind=put expiry=2017-06-29 strike=1000
            series id=OP product=OIL kind=put expiry=2017-06-29 strike=-5
            """;
    private static final String HISTORIES = """
            history id=A file=h.csv column=SET50.Close
            history id=WILD file=h.csv column=wild
            history id=MIRROR file=h.csv column=mirror
            history id=FAR file=h.csv column=far
            history id=NEW file=h.csv column=new
            history id=OIL file=h.csv column=oil
            history id=FLAT file=h.csv column=flat
            """;

    @TempDir
    Path directory;

    @BeforeEach
    void writeTheHistories() throws IOException {
        StringBuilder csv = new StringBuilder("Date,SET50.Close,wild,mirror,far,new,oil,flat\n");
        for (int ago = 0; ago <= 300; ago++) {
            int odd = ago % 2;
            double price = 1000 * Math.exp(0.01 * odd);
            csv.append(LocalDate.of(2017, 3, 7).minusDays(ago) + "," + price + "," + 1000 * Math.exp(0.02 * odd) + ","
                    + 1000 * Math.exp(-0.01 * odd) + "," + (price + 5 + 2 * odd) + ","
                    + (ago < 30 ? 1000 * Math.exp(0.03 * odd) : "NA") + "," + (3 * odd - 2) + ",7\n");
        }
        Files.writeString(directory.resolve("h.csv"), csv);
        Files.writeString(directory.resolve("market.txt"), MARKET);
    }

    private Run calibrate(String plan) throws IOException {
        return Run.novate(
                "risk",
                "calibrate",
                directory.resolve("market.txt"),
                Files.writeString(directory.resolve("plan.txt"), plan + "\n" + HISTORIES));
    }

    /** Calibrates, checks that the engine accepts every resulting command, and returns the commands. */
    private String accepted(String plan) throws IOException {
        Run run = calibrate(plan);
        assertThat(run.status()).as(run.err()).isZero();
        Run.ok(
                "run",
                "--data",
                directory.resolve("data"),
                directory.resolve("market.txt"),
                Files.writeString(directory.resolve("risk.txt"), run.out()));
        return run.out();
    }

    private static String value(String commands, String start, String key) {
        return requireNonNull(TextLine.parse(commands.lines()
                        .filter(line -> line.startsWith(start))
                        .findFirst()
                        .orElseThrow()))
                .get(key);
    }

    private static void assertRoundedUp(String commands, String start, String key, double exact, double unit) {
        assertThat(Double.parseDouble(value(commands, start, key))).as(key).isBetween(exact, exact + unit);
    }

    private static double rise(double volatility) {
        return 1000 * Math.expm1(Z * volatility);
    }

    @Test
    void ratesCreditsAndHaircutsFollowTheirFormulas() throws IOException {
        String commands = accepted("""
                rates product=A history=A near=A far=FAR spot=WILD
                rates product="B #2" history=MIRROR
                credit a=A b="B #2"
                haircut asset=USD covers=THB history=A days=4
                haircut asset=PTT currency=USD covers=THB history=WILD fx-history=A days=1 issued=1000 limit=0.1
                """);

        assertRoundedUp(commands, "margin-rate product=A", "scan-range", 200 * rise(0.01), 0.01);
        assertRoundedUp(commands, "margin-rate product=A", "inter-month", 200 * 2 * Z, 0.01);
        assertRoundedUp(commands, "margin-rate product=A", "spot", 200 * (rise(0.02) - rise(0.01)), 0.01);
        assertRoundedUp(
                commands, "margin-rate product=\"B", "spot", 50 * (rise(0.01 * Math.sqrt(2)) - rise(0.01)), 0.01);
        assertRoundedUp(commands, "stress product=A", "down", 3 * rise(0.01) / 1000, 1e-4);
        assertRoundedUp(commands, "foreign-cash currency=USD", "haircut", 1 - Math.exp(-Z * 0.02), 1e-4);
        assertRoundedUp(commands, "security id=PTT", "haircut", 1 - Math.exp(-Z * 0.03), 1e-4);
        assertThat(commands).contains("ratio-a=1 ratio-b=4 credit=0.8 same-side=yes");
    }

    @Test
    void aShortHistoryIsUsedAsItIsOrFallsBackToAnIndex() throws IOException {
        String commands = accepted("""
                rates product=A history=NEW
                rates product="B #2" history=NEW index=A multiple=1.5
                credit a=A b="B #2"
                """);

        assertRoundedUp(commands, "margin-rate product=A", "scan-range", 200 * rise(0.03), 0.01);
        assertRoundedUp(commands, "margin-rate product=\"B", "scan-range", 50 * rise(0.015), 0.01);
        assertThat(commands).contains("fallback (a)", "fallback (b)");
        assertThat(value(commands, "inter-commodity", "credit")).isEqualTo("0");
    }

    @Test
    void optionsOfEveryKindAreAcceptedAndADeepCallRisksWhatAFutureDoes() throws IOException {
        String commands = accepted("""
                rates product=A history=A stress-up=0.1 stress-down=0.2
                rates product="B #2" history=A
                rates product=OIL history=OIL fx=150
                options product=A rate=0 yield=0
                options product="B #2" rate=2% yield=1% volatility-history=WILD
                options product=OIL model=bachelier rate=0.02
                option series=AC volatility=20%
                option series=BP price=40
                option series=OP volatility=30
                """);
        String[] losses = value(commands, "risk-array series=AC", "losses").split(",", -1);
        double[] thirds = {0, 0, 1, 1, -1, -1, 2, 2, -2, -2, 3, 3, -3, -3, 9 * 0.33, -9 * 0.33};

        for (int i = 0; i < thirds.length; i++) {
            assertThat(Double.parseDouble(losses[i])).isCloseTo(-thirds[i] / 3 * 200 * rise(0.01), within(0.01));
        }
        assertThat(commands)
                .contains(
                        " delta=1\n", "stress-value series=AC up=600 down=300", "American by binomial tree, worth 40 ");
        assertRoundedUp(commands, "margin-rate product=OIL", "scan-range", 3 * Z * 10 * 150, 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rates product=A history=FLAT                 | :1: NO_VOLATILITY
            rates product=Z history=A                    | :1: NOT_FOUND: there is no product line
            rates product=A history=A flor=0.01          | :1: UNKNOWN_KEY
            rate product=A history=A                     | :1: UNKNOWN_VERB
            rates product=OIL history=OIL                | :1: MISSING_KEY: give fx=
            rates product=A history=A near=A             | :1: MISSING_KEY: rates needs far=
            rates product=A history=A price=-1           | :1: BAD_VALUE: log returns
            haircut asset=USD covers=THB history=OIL     | :1: BAD_VALUE: history
            rates product=A history=A~rates product=A history=WILD | :2: DUPLICATE
            rates product=A history=A~options product=A yield=0~option series=AC volatility=0.2 | :2: MISSING_KEY
            rates product=A history=A~options product=A rate=0 yield=0~option series=AC volatility=20 | :3: BAD_VALUE
            rates product=A history=A~options product=A rate=0 yield=0~option series=AC price=499 | :3: BAD_VALUE
            rates product=A history=OIL~options product=A rate=0 yield=0~option series=AC price=1 | model=bachelier
            """)
    void aBadPlanGetsOneLineAndNoCommands(String plan, String problem) throws IOException {
        Run run = calibrate(plan.replace('~', '\n'));

        run.assertEnds(2, problem);
        assertThat(run.err()).hasLineCount(1);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void oneHistoryNeedsNoPlanAndItsNameCannotBecomeACommand() throws IOException {
        Path file = Files.copy(directory.resolve("h.csv"), directory.resolve("h\nmember id=X.csv"));
        String commands = Run.ok(
                "risk",
                "calibrate",
                file,
                "--column",
                "wild",
                "--product",
                "A",
                "--multiplier",
                "1",
                "--currency",
                "THB",
                "--date",
                "2017-03-06");

        assertRoundedUp(commands, "margin-rate", "scan-range", Math.exp(0.02) * rise(0.02), 0.01);
        assertThat(commands).doesNotContain("\nmember");
    }

    @Test
    void aBacktestWritesItsPageButNeverOverTheHistory() {
        Path file = directory.resolve("h.csv");
        Run.novate("risk", "backtest", file, "--column", "wild", "--html", file).assertEnds(2, "overwrite");
        Run.novate("risk", "backtest", file, "--column", "wild", "--look-back", "100")
                .assertEnds(2, "--look-back must");
        Run.novate("risk", "backtest", file, "--column", "new").assertEnds(2, "SHORT_HISTORY", "--warm-up");

        assertThat(Run.ok("risk", "backtest", file, "--column", "wild", "--html", directory.resolve("page.html")))
                .contains("\nlong,50,0,", "\nshort,50,0,");
        assertThat(directory.resolve("page.html")).content().contains("<svg");
    }

    @Test
    void theExampleClearsADay() throws IOException {
        Files.copy(directory.resolve("h.csv"), directory.resolve("SET50.csv"));

        clearTheExample(directory);
    }

    /** Follows the steps of docs/risk.md, in a directory that holds SET50.csv. */
    static void clearTheExample(Path directory) throws IOException {
        Path example = Checkout.ROOT.resolve("examples/set50");
        Path data = directory.resolve("data");
        String commands = Run.ok(
                "risk",
                "calibrate",
                "--date",
                "2017-03-07",
                example.resolve("market.txt"),
                Files.copy(example.resolve("plan.txt"), directory.resolve("plan.txt")));
        Run.ok(
                "run",
                "--data",
                data,
                example.resolve("market.txt"),
                Files.writeString(directory.resolve("risk.txt"), commands),
                example.resolve("day.txt"));

        // ALPHA is long 10 futures and short 4, short 5 calls and long 3 puts.
        double range = Double.parseDouble(value(commands, "margin-rate", "scan-range"));
        String[] call =
                value(commands, "risk-array series=S50M17C975", "losses").split(",", -1);
        String[] put = value(commands, "risk-array series=S50M17P950", "losses").split(",", -1);
        double[] thirds = {0, 0, 1, 1, -1, -1, 2, 2, -2, -2, 3, 3, -3, -3, 9 * 0.33, -9 * 0.33};
        double scan = IntStream.range(0, thirds.length)
                .mapToDouble(i ->
                        -6 * range * thirds[i] / 3 - 5 * Double.parseDouble(call[i]) + 3 * Double.parseDouble(put[i]))
                .max()
                .orElseThrow();
        String[] margin = Run.ok("report", "margin", "--data", data, "--member", "ALPHA")
                .lines()
                .toList()
                .get(1)
                .split(",", -1);
        assertThat(Double.parseDouble(margin[4])).isCloseTo(scan, within(0.05));
        assertThat(margin).endsWith("yes");
        assertThat(Run.ok("report", "reserve-fund", "--data", data)).endsWith(",yes,\n");
    }
}
