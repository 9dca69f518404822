package io.novate.risk.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.novate.risk.history.PriceHistory;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CorrelationTest {
    private static final PriceHistory BASE = DailyForecastsTest.history(300, CorrelationTest::base);

    private static double base(int day) {
        return day % 2 == 0 ? 0.01 : -0.01;
    }

    private static Correlation with(int changes, IntToDoubleFunction other) {
        return Correlation.between(BASE, DailyForecastsTest.history(changes, other), MarginModel.DEFAULT);
    }

    @Test
    void criticalValuesAreThoseOfPearsonsTable() {
        assertThat(Correlation.criticalValue(20)).isCloseTo(0.561, within(5e-4));
        assertThat(Correlation.criticalValue(62)).isCloseTo(0.325, within(5e-4));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void theWeakestWindowCounts(int sign) {
        // The changes agree for the last 60 days and are opposed before, so the 250-day window is weakest.
        double opposed = (Math.pow(0.97, 60) - Math.pow(0.97, 250)) / (1 - Math.pow(0.97, 250));

        assertThat(with(300, day -> sign * base(day) * (day >= 240 ? 1 : -1)).value())
                .isCloseTo(sign * (1 - 2 * opposed), within(1e-9));
    }

    @Test
    void correlationIsZeroWhereTheRuleAllowsNoCredit() {
        Map<String, Correlation> refused = Map.of(
                "signs differ", with(300, day -> base(day) * (day >= 280 ? -1 : 1)),
                "not significant", with(300, day -> base(day) * (day % 3 == 0 ? -1 : 1)),
                "share 249", with(249, CorrelationTest::base),
                "not moved", with(300, day -> day >= 280 ? 0 : base(day)));

        refused.forEach((reason, correlation) -> {
            assertThat(correlation.reason()).contains(reason);
            assertThat(correlation.value()).isZero();
        });
    }
}
