package io.novate.risk.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.novate.risk.history.PriceHistory;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DailyForecastsTest {
    /** The normal distribution's 99% point, from any table. */
    private static final double Z = 2.326348;

    private static final MarginModel PLAIN = MarginModel.DEFAULT.plain();

    /** Builds a history that starts at 100 and has the given log returns. */
    static PriceHistory history(int changes, IntToDoubleFunction logReturn) {
        Map<LocalDate, Double> prices = new HashMap<>();
        double price = 100;
        for (int day = 0; day <= changes; day++) {
            prices.put(LocalDate.ofEpochDay(day), price);
            price *= Math.exp(logReturn.applyAsDouble(day));
        }
        return new PriceHistory("test", prices);
    }

    private static double zigzag(int day, double size) {
        return day % 2 == 0 ? size : -size;
    }

    @Test
    void theNewestChangeWeighsMostAndWeightsAddUpToOne() {
        Forecast forecast = new DailyForecasts(history(2, day -> day == 0 ? 0.03 : -0.01), PLAIN).latest();

        assertThat(forecast.move()).isCloseTo(Z * Math.sqrt((0.97 * 0.0009 + 0.0001) / 1.97), within(1e-7));
    }

    @Test
    void aChangeLeavesTheLookBackAfter250Days() {
        DailyForecasts forecasts = new DailyForecasts(history(251, day -> day == 0 ? 0.5 : zigzag(day, 0.01)), PLAIN);

        assertThat(forecasts.at(250).ewma()).isGreaterThan(0.0101);
        assertThat(forecasts.at(251).ewma()).isCloseTo(0.01, within(1e-12));
    }

    @Test
    void theFloorIsOnTheVolatility() {
        MarginModel floored = PLAIN.with(MarginModel.Changes.AUTO, 0.02);

        assertThat(new DailyForecasts(history(300, day -> zigzag(day, 0.01)), floored)
                        .latest()
                        .move())
                .isCloseTo(0.02 * Z, within(1e-7));
    }

    @Test
    void theTailMultipleIsTheWorseSidesOrderStatisticAndNeverLessThanNormal() {
        TailMultiple tail = new TailMultiple(0.99);
        IntStream.range(0, 295).forEach(i -> tail.add(zigzag(i, 1)));
        assertThat(tail.value()).isCloseTo(Z, within(1e-6));

        // After 299 moves, the next exceeds the third worst with probability 3 / 300.
        DoubleStream.of(-9, -4, -5, 20).forEach(tail::add);
        assertThat(tail.value()).isEqualTo(4);
    }

    @Test
    void theBufferIsUsedUpBeforeMarginRises() {
        DailyForecasts forecasts = new DailyForecasts(
                history(400, day -> zigzag(day, day < 300 ? 0.01 : 0.02)), PLAIN.with(MarginModel.Tool.BUFFER));

        assertThat(forecasts.at(300).move()).isCloseTo(1.25 * Z * 0.01, within(1e-7));
        assertThat(forecasts.at(303).move()).isCloseTo(1.25 * Z * 0.01, within(1e-7));
        assertThat(forecasts.latest().move()).isCloseTo(Z * forecasts.latest().ewma(), within(1e-7));
    }

    @Test
    void stressedWeightAndTenYearFloorKeepAVolatilePeriodOlderThanTheLookBack() {
        PriceHistory calmed = history(600, day -> zigzag(day, day < 300 ? 0.03 : 0.01));

        assertThat(new DailyForecasts(calmed, PLAIN.with(MarginModel.Tool.STRESSED))
                        .latest()
                        .volatility())
                .isCloseTo(0.75 * 0.01 + 0.25 * 0.03, within(1e-9));
        assertThat(new DailyForecasts(calmed, PLAIN.with(MarginModel.Tool.TEN_YEAR))
                        .latest()
                        .volatility())
                .isCloseTo(Math.sqrt((0.0009 + 0.0001) / 2), within(1e-9));
    }

    @Test
    void noForecastDependsOnALaterPriceEvenANegativeOne() {
        Random random = new Random(1);
        Map<LocalDate, Double> prices = new HashMap<>();
        IntStream.range(0, 600)
                .forEach(day -> prices.put(LocalDate.ofEpochDay(day), day == 300 ? -37 : 50 + random.nextGaussian()));
        PriceHistory whole = new PriceHistory("test", prices);
        MarginModel model = MarginModel.DEFAULT
                .with(MarginModel.Tool.BUFFER)
                .with(MarginModel.Tool.STRESSED)
                .with(MarginModel.Tool.TEN_YEAR);
        DailyForecasts forecasts = new DailyForecasts(whole, model);

        for (int day : new int[] {1, 250, 299, 300, 301, 550, 551, 598}) {
            assertThat(forecasts.at(day)).isEqualTo(new DailyForecasts(whole.upTo(whole.date(day)), model).latest());
            assertThat(forecasts.at(day).absolute()).isEqualTo(day >= 300 && day <= 550);
            assertThat(forecasts.at(day).move()).isPositive().isFinite();
        }
    }
}
