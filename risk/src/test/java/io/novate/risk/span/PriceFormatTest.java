package io.novate.risk.span;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriceFormatTest {
    @ParameterizedTest
    @CsvSource({
        "117130, 3, C, 117.40625",
        "117135, 3, C, 117.421875",
        "-11713, 2, C, -117.40625",
        "3540, 3, K, 3.84375",
        "4472, 3, 0, 4.4725",
        "1122, 1, 0, 112.25",
        "1122, 1, C, 112.25",
        "139100, 3, ' ', 139.1",
        "15, -2, ' ', 1500"
    })
    void fractionsAreRead(long digits, int decimals, char alignment, BigDecimal value) {
        assertThat(new PriceFormat(decimals, alignment).decode(digits)).isEqualByComparingTo(value);
    }

    @ParameterizedTest
    @CsvSource({"117320, 3, C", "117134, 3, C", "4479, 3, 0", "100, 2, Z"})
    void digitsThatFitNoFractionAreNoPrice(long digits, int decimals, char alignment) {
        assertThat(new PriceFormat(decimals, alignment).decode(digits)).isNull();
    }
}
