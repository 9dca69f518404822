package io.novate.cli.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.novate.risk.history.InputFileException;
import io.novate.risk.history.PriceHistory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads price histories in the formats that people save them in. In the test data, ~ stands for a line break. */
class HistoryFileTest {
    @TempDir
    Path directory;

    private final List<String> warnings = new ArrayList<>();

    private String read(String rows, @Nullable DateOrder dates, @Nullable DecimalMark decimal) throws IOException {
        Path file = Files.writeString(directory.resolve("h.csv"), rows.replace("~", "\r\n"));
        PriceHistory history = new HistoryFile(
                        file, "Close", null, new FormatHints(null, null, Map.of(), dates, decimal), false)
                .read(warnings::add);
        return IntStream.range(0, history.size())
                .mapToObj(day -> history.date(day) + "=" + history.price(day))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFFDate,Close~2001-01-31,1234.5~2001-02-01,-37",
                "Date,Close~2001-02-02,NA~2001-02-01,-37~2001-01-31,1234.5~2001-01-30,",
                "Timestamp,Close,~31/01/2001,1234.5,~1-Feb-2001,-37,",
                "Prices~~Close;Date~1.234,5;31.01.2001~-37;01.02.2001~;",
                "Day\t close ~1/31/2001 16:00\t1,234.50~2/1/2001 16:00\t(37)",
                "Date,Close~\"Jan 31, 2001\",\"$1,234.5\"~\"Feb 1, 2001\",-3.7E1",
                "Date,Close~31/01/2544,1234.5~01/02/2544,-37",
                "Date,Close~20010131,1234.5~20010201,-37~20010201,-37"
            })
    void readsAnyUnambiguousFormat(String rows) throws IOException {
        assertThat(read(rows, null, null)).isEqualTo("2001-01-31=1234.5 2001-02-01=-37.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Date,Close~01/02/2024,1~02/02/2024,2  | :2: AMBIGUOUS: '01/02/2024' | --dates dmy or --dates mdy
            Date,Close~13/01/17,1~14/01/17,2      | :2: AMBIGUOUS: '13/01/17'   | --dates dmy or --dates ymd
            Date;Close~2024-01-01;7~2024-01-02;1.234 | :3: AMBIGUOUS: '1.234'   | --decimal point or --decimal comma
            Date,Close~2024-01-01,"1,234"         | :2: AMBIGUOUS: '1,234'      | --decimal
            Date;Close~2024-01-01;1.5~2024-01-02;1,5 | :3: BAD_VALUE: '1,5'     | decimal point
            Date,Close,~2024-01-01,1,234.5,       | :2: BAD_SYNTAX              | separator
            Date,Close~2024-02-30,1               | :2: BAD_VALUE: '2024-02-30' | not a date
            Date,Close~2024-01-01,Infinity        | :2: BAD_VALUE: 'Infinity'   | not a price
            Date,Close~2024-01-01,1~2024-01-01,2  | :3: DUPLICATE               | line 2
            Date,Close,Note~2024-01-01,1,"a~2024-01-02,2,b | :2: BAD_SYNTAX     | quote
            Date,Last~2024-01-01,1                | :1: NO_COLUMN               | 'Date', 'Last'
            Date,Close~2024-01-01,NA              | :1: SHORT_HISTORY           | no prices
            """)
    void rejectsAmbiguousOrInvalidFilesWithAdvice(String rows, String place, String advice) {
        assertThatThrownBy(() -> read(rows, null, null))
                .isInstanceOf(InputFileException.class)
                .hasMessageContainingAll(place, advice);
    }

    @Test
    void theOrderOfTheRowsTellsADayFromATwoDigitYear() throws IOException {
        assertThat(read("Date,Close~15/01/01,1~16/01/01,2~01/02/01,3", null, null))
                .isEqualTo("2001-01-15=1.0 2001-01-16=2.0 2001-02-01=3.0");
    }

    @Test
    void optionsResolveAmbiguityAndAZeroPriceGivesAWarning() throws IOException {
        assertThat(read("Date;Close~01/02/2024;1.234~02/02/2024;0", DateOrder.MDY, DecimalMark.COMMA))
                .isEqualTo("2024-01-02=1234.0 2024-02-02=0.0");
        assertThat(warnings).singleElement().asString().contains(":3: WARNING");
    }
}
