package io.novate.cli.risk;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.support.ExitStatus;
import io.novate.codecs.schema.TextLine;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests {@code risk import}. */
class SpanImportTest extends WithSpanFiles {
    private Run imported(String content) throws IOException {
        return Run.novate("risk", "import", write("market", content));
    }

    @Test
    void bothFormatsGiveTheSameCommandsWhichClearADay() throws IOException {
        String commands = Run.ok("risk", "import", write("market", sample("spn")));
        Path data = folder.resolve("data");
        Path day = write("day.txt", """
                member id=M
                member id=N
                account id=MINE member=M type=house
                account id=THEIRS member=N type=house
                trade id=1 series=AA-203003 buyer=MINE seller=THEIRS qty=3 price=50
                trade id=2 series=AA-203006 buyer=THEIRS seller=MINE qty=1 price=51
                close-day date=2030-03-04
                """);

        assertThat(imported(sample("pa2")).out()).isEqualTo(commands);
        Run.novate("run", "--data", data, write("commands.txt", commands), day).assertEnds(0, "");
        assertThat(figures(Run.novate("report", "margin", "--data", data, "--member", "M")))
                .isEqualTo("1800 100 70 0 0 0 0 1970");
    }

    @Test
    void theNseFileIsAcceptedWhole() throws IOException {
        Run run = Run.novate("risk", "import", shared("nsccl.20261109.i1.trim.spn"));

        assertThat(run.out().lines().filter(line -> line.startsWith("risk-array ")))
                .hasSize(64);
        assertThat(run.out()).contains("underlying-price product=NIFTY-OOP price=24986.4\n");
        assertAccepted(run);
    }

    /**
     * The sample's records are from different commodities, so the test gives its two risk array records the same key.
     */
    @Test
    void realRecordsAreReadByTheirColumns() throws IOException {
        List<String> records = new ArrayList<>(Files.readAllLines(shared("cme-20250620-sample-records.pa2")));
        String key = records.stream()
                .filter(line -> line.startsWith("82"))
                .findFirst()
                .orElseThrow();
        records.replaceAll(line -> line.startsWith("81") ? "81" + key.substring(2, 54) + line.substring(54) : line);
        records.add("2 CBT 06    0USD$PN   06        OOF");
        Run run = imported(String.join("\n", records));

        assertThat(run.out())
                .contains("multiplier=100 ", "strike=145\n", "losses=0,0,-567,-567,567,567,-1133,", "settle=139.1\n");
        assertAccepted(run);
    }

    private static void assertAccepted(Run run) {
        assertThat(run.status()).as(run.err()).isZero();
        ScratchEngine engine = new ScratchEngine();
        run.out()
                .lines()
                .map(TextLine::parse)
                .filter(Objects::nonNull)
                .forEach(command ->
                        assertThat(engine.apply(command)).as("%s", command).isNull());
    }

    @ParameterizedTest
    @ValueSource(strings = {"spn", "pa2"})
    void whateverIsImportedFromADamagedFileIsAccepted(String format) throws IOException {
        Random random = new Random(7);
        String whole = sample(format);
        int accepted = 0;
        for (int round = 0; round < Integer.getInteger("novate.span.rounds", 60); round++) {
            char[] text = whole.toCharArray();
            for (int changed = 0; changed < 3; ) {
                int at = random.nextInt(text.length);
                if (Character.isDigit(text[at])) {
                    text[at] = "0123456789-".charAt(random.nextInt(11));
                    changed++;
                }
            }
            Run run = imported(new String(text));
            if (run.status() == ExitStatus.WRONG_USAGE) {
                assertThat(run.err()).hasLineCount(1);
                assertThat(run.out()).isEmpty();
            } else {
                assertAccepted(run);
                accepted++;
            }
        }
        assertThat(accepted).isPositive();
    }

    @Test
    void aCodeStaysOneValueWhateverIsInIt() throws IOException {
        Run run = imported(sample("spn", ">AA<", ">A\" #\u00e9&#10;member id=X and more than fits<", "<p>50</p>", ""));

        assertAccepted(run);
        assertThat(run.out().lines()).noneMatch(line -> line.startsWith("member"));
        assertThat(run.err()).hasLineCount(1).contains("MISSING_PRICE");
    }

    @Test
    void aFutureWithNoArrayOrAnUnknownCurrencyIsLeftOut() throws IOException {
        for (String file : List.of(
                sample("spn", "<a>594</a>", ""), sample("spn", "BB</cc><currency>USD", "BB</cc><currency>DEM"))) {
            Run run = imported(file);

            assertAccepted(run);
            assertThat(run.err()).contains("LEFT_OUT: 'BB-203006'");
            assertThat(run.out()).doesNotContain("id=BB", "inter-commodity");
        }
    }

    @Test
    void pricesCanBeLeftOut() throws IOException {
        assertThat(Run.ok("risk", "import", "--no-prices", write("market", sample("spn"))))
                .contains("risk-array")
                .doesNotContain("open-day", "settle=");
    }

    private Path zip(String... contents) throws IOException {
        Path file = folder.resolve("market.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (int i = 0; i < contents.length; i++) {
                zip.putNextEntry(new ZipEntry("entry" + i));
                zip.write(contents[i].getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }

    @ParameterizedTest
    @ValueSource(strings = {"spn", "pa2"})
    void zippingAndEncodingChangeNothing(String format) throws IOException {
        String text = sample(format);
        String expected = imported(text).out();
        Path utf16 = Files.writeString(folder.resolve("utf16"), text, StandardCharsets.UTF_16);

        assertThat(Run.ok("risk", "import", utf16)).isEqualTo(expected);
        assertThat(Run.ok("risk", "import", zip("Read me", "\ufeff" + text.replace("\n", "\r\n"), "<other/>")))
                .isEqualTo(expected);
        Run.novate("risk", "import", zip(text, text)).assertEnds(2, "several SPAN files");
        Path cut = Files.write(folder.resolve("cut.zip"), Arrays.copyOf(Files.readAllBytes(zip(text)), 300));
        Run.novate("risk", "import", cut).assertEnds(2, "cut short");
    }

    @Test
    void anEntityIsNeverRead() throws IOException {
        String doctype = "<!DOCTYPE spanFile [<!ENTITY x SYSTEM \""
                + write("other", "PRIVATE").toUri() + "\">]>";
        Run run = imported(sample("spn", "<spanFile>", doctype + "<spanFile>", "<pfCode>BB", "<pfCode>&x;"));

        run.assertEnds(2, "market:2: BAD_SYNTAX", "DOCTYPE");
        assertThat(run.out() + run.err()).doesNotContain("PRIVATE");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            spn | <a>-891</a> | <a/> | :9: BAD_VALUE: <a> must be a number
            spn | <k>50</k> | '' | MISSING_KEY: <opt> needs a value in <k>
            spn | </spanFile> | '' | BAD_SYNTAX: the XML is damaged or cut short
            spn | <o>P | <o>C | is given twice
            spn | <val>40 | <val>-40 | BAD_VALUE: each charge of 'AA'
            spn | 20300304 | 20300230 | :3: BAD_VALUE: <date>
            spn | spanFile | other | :1: BAD_SYNTAX: no SPAN file
            pa2 | U2 | UP | :1: BAD_SYNTAX: the header lacks U2
            pa2 | 00891- | '     -' | :19: BAD_VALUE: a loss in columns 85-89
            pa2 | 84XEX | 99XEX | :28: BAD_SYNTAX: the second record
            pa2 | 81XEX | 99XEX | :19: BAD_SYNTAX: this record does not follow
            pa2 | P XEX | Q XEX | NO_CONTRACTS
            """)
    void aBadFileIsOneLineAndNoOutput(String format, String from, String to, String problem) throws IOException {
        Run run = imported(sample(format, from, to));

        run.assertEnds(2, problem);
        assertThat(run.err()).hasLineCount(1);
        assertThat(run.out()).isEmpty();
    }
}
