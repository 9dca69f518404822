package io.novate.risk.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.novate.risk.history.PriceHistory;
import io.novate.risk.volatility.MarginModel;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacktestTest {
    private static PriceHistory prices(String name, double... prices) {
        return new PriceHistory(
                name,
                IntStream.range(0, prices.length)
                        .boxed()
                        .collect(Collectors.toMap(day -> LocalDate.ofEpochDay(day), day -> prices[day])));
    }

    @ParameterizedTest
    @CsvSource({"0,5.0252,too-few", "3,0.0949,consistent", "7,5.4970,too-many", "10,12.9555,too-many"})
    void kupiecsStatisticOver250Days(int breaches, double published, String verdict) {
        Coverage coverage = new Coverage(Backtest.Position.LONG, 250, breaches, 0.01, 1, 1);

        assertThat(coverage.kupiec()).isCloseTo(published, within(5e-5));
        assertThat(coverage.verdict()).isEqualTo(verdict);
    }

    @Test
    void aFallBreachesOnlyTheLongAndIsNotInItsOwnMargin() {
        MarginModel model = MarginModel.DEFAULT.with(MarginModel.Changes.ABSOLUTE, 0);
        Backtest backtest = Backtest.of(prices("<script>&", 10, 11, 10, 11, 8), model, 2);

        assertThat(backtest.coverage(Backtest.Position.LONG).cells()).startsWith("long", "2", "1", "0.500000");
        assertThat(backtest.coverage(Backtest.Position.SHORT).breaches()).isZero();
        assertThat(backtest.coverage(Backtest.Position.LONG).averageMargin()).isCloseTo(2.326348, within(1e-6));
        assertThat(BacktestPage.render(backtest))
                .containsOnlyOnce("<circle")
                .contains("&lt;script&gt;&amp;", "<td>1970-01-05</td><td>long</td>")
                .doesNotContain("<script", "http");
    }
}
