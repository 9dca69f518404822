package io.novate.cli.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks that every common way of saving a table gives the same commands as a clean file, or an error that names the
 * cell.
 */
class TableFormsTest extends WithMarket {
    private static final String CLEAN = """
            id,series,buyer,seller,qty,price,date
            T1,S50U26,ALPHA-H,BETA-H,8000,1200.5,2026-06-30
            T2,S50U26,BETA-H,ALPHA-H,1200,-0.1,2026-06-30
            """;
    private static final String SEMICOLONS = CLEAN.replace(',', ';');
    private static final List<String> EXPECTED = List.of(
            "trade id=T1 series=S50U26 buyer=ALPHA-H seller=BETA-H qty=8000 price=1200.5 date=2026-06-30",
            "trade id=T2 series=S50U26 buyer=BETA-H seller=ALPHA-H qty=1200 price=-0.1 date=2026-06-30");
    private static final String THAI = "\u0e23\u0e32\u0e04\u0e32";

    static Stream<Arguments> dates() {
        return Stream.of(
                        "30/06/2026",
                        "6/30/2026",
                        "30/6/26",
                        "30.06.2026",
                        "30-Jun-26",
                        "\"June 30, 2026\"",
                        "30 June 2026",
                        "20260630",
                        "2026/6/30",
                        "2026-06-30 00:00:00",
                        "30/06/2569",
                        "2569-06-30",
                        "30/06/69",
                        "30 \u0e21\u0e34.\u0e22. 2569",
                        "2026\u5e746\u670830\u65e5")
                .map(date -> form(CLEAN.replace("2026-06-30", date), "UTF-8"));
    }

    static Stream<Arguments> forms() {
        return Stream.of(
                form(CLEAN, "UTF-8"),
                form("\uFEFF" + CLEAN, "UTF-8"),
                form(CLEAN.replace(',', '\t'), "UTF-16"),
                form("\uFEFF" + CLEAN, "UTF-16LE"),
                form(CLEAN, "UTF-16LE"),
                form(THAI + "\n\n" + CLEAN, "x-windows-874"),
                form("\u8a31\u529f\u84cb,,\r\n" + CLEAN, "Big5"),
                form(
                        "B\u00f6rse; Juni\n"
                                + SEMICOLONS.replace("1200.5", "1\u00a0200,5").replace("-0.1", "-0,1"),
                        "windows-1252"),
                form(CLEAN.replace("price", THAI), "x-windows-874", "--encoding", "874", "--map", THAI + "=price"),
                form(SEMICOLONS, "UTF-8"),
                form("sep=;\n" + SEMICOLONS, "UTF-8"),
                form(CLEAN.replace("\n", "\r"), "UTF-8"),
                form(CLEAN.replace("\n", ",,\r\n\r\n,,,,\r\n"), "UTF-8"),
                form(CLEAN.replace("0\n", "0,\n"), "UTF-8"),
                form("Trades, by series\nDate:,30 June\n" + CLEAN, "UTF-8"),
                form(
                        CLEAN.replace(
                                "id,series,buyer,seller,qty,price,date",
                                " Trade No. ,SYMBOL,Buy Account,SellAccount,Quantity,Price (THB),trade_date"),
                        "UTF-8"),
                form(CLEAN.replace("qty", "How many"), "UTF-8", "--map", "how many=qty"),
                form(CLEAN.replaceAll("(?m)^(\\w+),(.*)$", "$2,$1"), "UTF-8"),
                form(CLEAN.replace("date\n", "date,time,Note\n").replace("30\n", "30,09:45,\"a, b\"\n"), "UTF-8"),
                form(CLEAN.replace("1200.5", "\"1,200.5\"").replace(",1200,", ",\"1,200\","), "UTF-8"),
                form(
                        SEMICOLONS
                                .replace("1200.5", "1.200,5")
                                .replace(";1200;", ";1.200;")
                                .replace("-0.1", "-,1"),
                        "UTF-8"),
                form(CLEAN.replace("8000", "8e3").replace("-0.1", "-.1").replace(",1200,", ",1200.0,"), "UTF-8"),
                form(CLEAN.replace("-0.1", "(0.1)"), "UTF-8"));
    }

    private static Arguments form(String text, String encoding, String... options) {
        return Arguments.of(text, encoding, List.of(options));
    }

    @ParameterizedTest
    @MethodSource({"forms", "dates"})
    void readsAsTheCleanFileDoes(String text, String encoding, List<String> options) throws IOException {
        assertThat(commandsIn(
                        Files.writeString(folder.resolve("Trades June.CSV"), text, Charset.forName(encoding)), options))
                .isEqualTo(EXPECTED);
    }

    /**
     * Returns the commands that a file is parsed into. There is no market, so they are rejected, but the journal still
     * records them.
     */
    private List<String> commandsIn(Path file, List<String> options) {
        Run run = Run.novate(Stream.concat(Stream.of("run", "--data", data, file), options.stream())
                .toArray());
        assertThat(run.status()).as(run.err()).isEqualTo(1);
        return Run.ok("replay", "dump", "--data", data)
                .lines()
                .map(line -> line.substring(0, line.indexOf(" time=")))
                .toList();
    }

    @Test
    void readsAWorkbooksNumbersAndDatesAndAsksWhichSheet() throws IOException {
        Path file = folder.resolve("trades.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", null)) {
            book.newWorksheet("Notes").value(0, 0, "not trades");
            Worksheet sheet = book.newWorksheet("June");
            sheet.value(0, 0, "Trades");
            List<String> lines = CLEAN.lines().toList();
            for (int row = 0; row < lines.size(); row++) {
                List<String> cells = List.of(lines.get(row).split(","));
                for (int column = 0; column < (row == 0 ? 7 : 4); column++) {
                    sheet.value(row + 2, column, cells.get(column));
                }
                if (row > 0) {
                    sheet.value(row + 2, 4, Integer.valueOf(cells.get(4)));
                    // A spreadsheet saves a binary fraction with 17 significant digits.
                    sheet.value(row + 2, 5, new BigDecimal(Double.parseDouble(cells.get(5)), new MathContext(17)));
                    sheet.value(row + 2, 6, LocalDate.parse(cells.get(6)));
                    sheet.style(row + 2, 6).format("dd/mm/yy").set();
                }
            }
        }

        Run.novate("run", "--data", data, file).assertEnds(2, "--sheet", "'June'");
        assertThat(commandsIn(file, List.of("--sheet", "june"))).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            T1,F,A,B,5,900,03/04/26 | :2: AMBIGUOUS: '03/04/26' under 'date' | --dates=mdy     | date=2026-03-04
            T1,F,A,B,5,"1,200",     | :2: AMBIGUOUS: '1,200' under 'price'   | --decimal=point | price=1200
            T1,F,A,B,5,"1,200",     | --decimal point or --decimal comma     | --decimal=comma | price=1.200
            """)
    void rejectsAnAmbiguousValueUntilAnOptionResolvesIt(String row, String problem, String option, String read)
            throws IOException {
        Path file = file("trades.csv", "id,series,buyer,seller,qty,price,date\n" + row);

        Run.novate("run", "--data", data, file).assertEnds(2, problem);

        assertThat(data).doesNotExist();
        assertThat(commandsIn(file, List.of(option)).get(0) + " ").contains(read + " ");
    }

    @Test
    void letsALaterRowDecideAndReportsEveryProblemAtOnce() throws IOException {
        Path file = file(
                "trades.csv", CLEAN.replaceFirst("2026-06-30", "03/07/2026").replace("2026-06-30", "30/06/2026"));
        assertThat(commandsIn(file, List.of()).get(0)).endsWith("date=2026-07-03");

        file("trades.csv", CLEAN.replace("8000", "many").replace("-0.1", "1,200.5") + "T3,F,A,B,1,1,31/31/2026\n");
        Run.novate("run", "--data", data, file).assertEnds(2, ":2: BAD_VALUE", ":3: BAD_SYNTAX", ":4: BAD_VALUE");
    }

    @Test
    void rejectsANumberSplitByItsCommaAndTextInAnUnknownCodePage() throws IOException {
        Run.novate(
                        "run",
                        "--data",
                        data,
                        file(
                                "trades.csv",
                                "id,series,buyer,seller,qty,price,note\n1,F,A,B,5,900,\n2,F,A,B,1,200,900,\n"))
                .assertEnds(2, ":3: BAD_SYNTAX");
        Path thai = Files.writeString(
                folder.resolve("trades.csv"),
                CLEAN.replace("2026-06-30", "30 \u0e21\u0e34.\u0e22. 2569"),
                Charset.forName("x-windows-874"));
        Run.novate("run", "--data", data, thai).assertEnds(2, ":2: AMBIGUOUS", "--encoding 874");
    }

    @Test
    void suggestsWhatWasMeant() throws IOException {
        Run.novate("run", "--data", data, file("a.txt", "trdae id=1\nmember di=A"))
                .assertEnds(2, "did you mean trade?", "did you mean id?");
        Run.novate("run", "--data", data, file("trades.csv", CLEAN.replace("date\n", "Buyer efect\n")))
                .assertEnds(2, "did you mean buyer-effect");
    }
}
