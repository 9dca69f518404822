package io.novate.cli.risk;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tests {@code risk margin}. The expected figures are scan risk, inter-month charge, spot charge, credit, short option
 * minimum, option value, additional margin and requirement, each worked out from the sample's parameters.
 */
class SpanMarginTest extends WithSpanFiles {
    private static final String HEDGE = "AA,future,203006,,1;BB,future,203006,,-2";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            AA,future,203006,,2                            | 1800 0 0 0 0 0 0 1800
            AA,FUTURE,2030-06-21,,5;aa,Future,203006,0,-3  | 1800 0 0 0 0 0 0 1800
            AA,future,203003,,3;AA,future,203006,,-1       | 1800 100 70 0 0 0 0 1970
            AA,future,203006,,1;XEX:AA:FUT,future,203009,,-1 | 0 40 0 0 0 0 0 40
            AA,future,203003,,1;AA,future,203006,,1;AA,future,203009,,-1 | 900 100 10 0 0 0 0 1010
            AA,Call,2030-05-24,50.0,-1                     | 450 0 0 0 500 -250 0 750
            AA,call,203005,50,-2;AA,future,203006,,1       | 1 0 0 0 1000 -500 0 1500
            AA,put,203005,50,2;AA,future,203009,,1         | 1 40 0 0 0 300 0 0
            AA,future,203006,,1;BB,future,203006,,-2       | 2100 0 0 1050 0 0 0 1050
            AA,future,203006,,1;BB,future,203006,,2        | 2100 0 0 0 0 0 0 2100
            """)
    void bothFormatsGiveTheWorkedFigures(String rows, String expected) throws IOException {
        for (String format : List.of("spn", "pa2")) {
            Run run = margin(sample(format), rows);

            assertThat(figures(run)).as(format).isEqualTo(expected);
            assertThat(run.err()).isEmpty();
        }
    }

    @Test
    void thePublishedNseFiguresReproduce() throws IOException {
        Path nse = shared("nsccl.20261109.i1.trim.spn");
        Run spread = margin(nse, "NIFTY,future,20261123,,65;NIFTY,future,2026-12-29,,-65");

        assertThat(figures(margin(nse, "NIFTY,future,20261123,,65"))).isEqualTo("152055.8 0 0 0 0 0 0 152055.8");
        assertThat(figures(spread)).isEqualTo("1056.9 28795 0 0 0 0 0 29851.9");
        assertThat(spread.err()).isEmpty();
    }

    @Test
    void aSeriesSpreadTakesItsDeltaOutOfTheTierThatHoldsIt() throws IOException {
        String file = sample("pa2") + "E AA    0000100000073003   010000A3009   010000B\n";

        // Two spreads of March against September at 7 leave 1 of March, against June at 100. March is all in spreads.
        assertThat(figures(margin(file, "AA,future,203003,,3;AA,future,203006,,-1;AA,future,203009,,-2")))
                .isEqualTo("0 114 30 0 0 0 0 144");
    }

    @Test
    void twoPeriodsThatExpireInOneMonthAreStillSpread() throws IOException {
        Run run = margin(sample("spn", "20300920", "20300628"), "AA,future,203006,,1;AA,future,203009,,-1");

        assertThat(figures(run)).isEqualTo("0 40 0 0 0 0 0 40");
    }

    @Test
    void theRiskExponentScalesArraysAndCharges() throws IOException {
        Run run = margin(sample("pa2", "AA    0USD", "AA    1USD"), "AA,future,203003,,3;AA,future,203006,,-1");

        assertThat(figures(run)).isEqualTo("18000 1000 700 0 0 0 0 19700");
    }

    @Test
    void aDeltaScaleCountsInSpreadsButNotInTheScan() throws IOException {
        String xml = sample("spn", "<pfId>3</pfId><sc>1<", "<pfId>3</pfId><sc>0.5<");
        String positional = sample("pa2").replaceAll("(B XEXBB.*)010000", "$1005000");

        // BB's delta is -1, so half a spread forms: 0.5 x 900 x 50% + 1 x 1,200 x 50%.
        assertThat(figures(margin(xml, HEDGE))).isEqualTo("2100 0 0 825 0 0 0 1275");
        assertThat(figures(margin(positional, HEDGE))).isEqualTo("2100 0 0 825 0 0 0 1275");
    }

    @Test
    void aForeignPriceIsValuedAtTheFilesRate() throws IOException {
        String file = sample("spn", "AA</pfCode><currency>USD", "AA</pfCode><currency>EUR");

        assertThat(figures(margin(file, "AA,call,203005,50,-1"))).isEqualTo("450 0 0 0 500 -312.5 0 812.5");
    }

    @Test
    void aSeriesThatExpiresOnTheFilesDayIsStillMargined() throws IOException {
        assertThat(figures(margin(sample("spn", "20300304", "20300315"), "AA,future,203003,,1")))
                .isEqualTo("900 0 30 0 0 0 0 930");
    }

    @Test
    void anotherRateSetIsTakenOnlyWhenAskedFor() throws IOException {
        Path file = write("market", sample("spn", "<r>1</r>", "<r>2</r>"));

        margin(file, HEDGE).assertEnds(2, "UNUSABLE_CONTRACT", "rate set");
        assertThat(figures(Run.novate("risk", "margin", "--rate-set=2", file, folder.resolve("positions.csv"))))
                .endsWith(" 1050");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            spn | <valueMeth>EQTY | <valueMeth>FUT | AA,put,203005,50,1 | futures-style
            spn | >GROSS< | >MAX< | AA,put,203005,50,-1;AA,call,203005,50,-1 | calls plus puts
            spn | <somMeth> | <capAnov>1</capAnov><somMeth> | AA,put,203005,50,1 | not capped
            spn | intraTiers> | scanTiers> | AA,future,203003,,1;AA,future,203009,,1 | scan tiers
            spn | <chargeMeth>F | <chargeMeth>P | AA,future,203006,,1;AA,future,203009,,-1 | is not charged
            spn | <pe>203003</pe><sprd> | <pe>203009</pe><sprd> | AA,future,203009,,1 | spot charges
            spn | interSpreads> | superSpreads> | AA,future,203006,,1;BB,future,203006,,-2 | a super spread
            spn | <somMeth> | <wfprMeth>CAP</wfprMeth><somMeth> | AA,future,203006,,1;BB,future,203006,,-2 | price risk
            spn | 20300920 | 20300315 | AA,future,203003,,1;AA,future,203009,,-1 | do not follow
            pa2 | '   01' | '   04' | AA,future,203006,,1;BB,future,203006,,-2 | scanning-based
            pa2 | 0010000AXEX | 0000000AXEX | AA,future,203006,,1;BB,future,203006,,-2 | ratio out of range
            pa2 | 1001001002 | 1001001001 | AA,put,203005,50,-1;AA,call,203005,50,-1 | calls plus puts
            """)
    void anUnsupportedFeatureWarnsOnlyIfItAffectsThePositions(
            String format, String from, String to, String rows, String warning) throws IOException {
        String file = sample(format, from, to);

        assertThat(margin(file, rows).err()).contains(warning);
        assertThat(margin(file, "AA,future,203006,,1").err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CC,future,203006,,1    | UNKNOWN_CONTRACT: the SPAN file has no future of 'CC'
            AA,future,2030-06-20,,1 | UNKNOWN_CONTRACT: the SPAN file has no future of 'AA' for 20300620
            AA,call,203005,51,1    | UNKNOWN_CONTRACT: the SPAN file has no call of 'AA' for 203005 at 51; the nearest
            AA,call,203005,,1      | MISSING_KEY: the row has no strike
            AA,future,203006,,     | MISSING_KEY: the row has no qty
            AA,future,203006,50,1  | BAD_VALUE: strike must be empty
            AA,future,31/02/30,,1  | BAD_VALUE: expiry
            AA,swap,203006,,1      | BAD_VALUE: kind
            AA,future,203006,,1.5  | BAD_VALUE: qty
            AA,future,203006,,1,000 | BAD_SYNTAX
            AA,future,203006,,99999999999 | OVERFLOW
            """)
    void aBadPositionIsOneLineAndNoReport(String row, String problem) throws IOException {
        Run run = margin(sample("spn"), row);

        run.assertEnds(2, "positions.csv:2: " + problem);
        assertThat(run.err()).hasLineCount(1);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void aMissingPriceIsNeverZero() throws IOException {
        for (String file : List.of(sample("spn", "<p>2.5</p>", "<p/>"), sample("pa2", "0000250+", "9999999+"))) {
            margin(file, "AA,call,203005,50,1").assertEnds(2, "positions.csv:2: MISSING_PRICE: 'AA-203005-C50'");
            assertThat(figures(margin(file, HEDGE))).endsWith(" 1050");
        }
    }

    @Test
    void twoProductFamiliesWithOneCodeAreAmbiguous() throws IOException {
        margin(sample("spn", "<pfCode>BB", "<pfCode>AA"), "AA,future,203006,,1").assertEnds(2, "AMBIGUOUS_CONTRACT");
    }

    @Test
    void accountsAreMarginedSeparatelyAndTheirNamesStayText() throws IOException {
        Path positions = write("accounts.csv", """
                Account,Qty,Product,Kind,Expiry
                A,1,AA,future,203006
                "=X,1",-2,BB,future,203006
                """);

        assertThat(Run.ok("risk", "margin", write("market", sample("pa2")), positions))
                .contains("2030-03-04,MEMBER,A,USD,900.00,", "MEMBER,\"'=X,1\",USD,1200.00,");
    }

    @Test
    void aColumnThatCouldChangeTheMeaningIsRefused() throws IOException {
        Path positions = write("sides.csv", "product,kind,expiry,qty,side\nAA,future,203006,1,short\n");

        Run.novate("risk", "margin", write("market", sample("spn")), positions)
                .assertEnds(2, "sides.csv:1: UNKNOWN_KEY: 'side'");
    }
}
