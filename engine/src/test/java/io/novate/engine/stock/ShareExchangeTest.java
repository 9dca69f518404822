package io.novate.engine.stock;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShareExchangeTest {
    @ParameterizedTest
    @CsvSource({
        "0.5, 2, 1",
        "0.3333, 3, 1",
        "0.6667, 3, 2",
        "0.9091, 11, 10",
        "0.8, 5, 4",
        "1, 1, 1",
        "10, 1, 10",
        "2.5, 2, 5",
        "0.0001, 10000, 1"
    })
    void aRatioStandsForTheSimplestExchangeThatRoundsToIt(BigDecimal ratio, long newShares, long oldShares) {
        assertThat(ShareExchange.impliedBy(ratio.movePointRight(8).longValueExact()))
                .isEqualTo(new ShareExchange(newShares, oldShares));
    }

    @Test
    void aFractionOfAShareIsLeftOutOfHoldingsAndOfDeliveries() {
        ShareExchange bonus = new ShareExchange(11, 10);

        assertThat(bonus.of(105)).isEqualTo(115);
        assertThat(bonus.of(-105)).isEqualTo(-115);
    }
}
