package io.novate.risk.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.opengamma.strata.pricer.impl.option.BlackFormulaRepository;
import com.opengamma.strata.pricer.impl.option.BlackScholesFormulaRepository;
import com.opengamma.strata.pricer.impl.option.NormalFormulaRepository;
import com.opengamma.strata.product.common.PutCall;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Expected prices come from OpenGamma Strata. */
class OptionTermsTest {
    private static final double RATE = 0.05;
    private static final double YIELD = 0.02;

    @ParameterizedTest
    @CsvSource({"true,80,0.2,1", "true,100,0.6,0.01", "true,140,0.3,3", "false,80,0.2,1", "false,125,0.05,0.25"})
    void europeanPricesAndDeltas(boolean call, double strike, double volatility, double years) {
        double discount = Math.exp(-RATE * years);
        OptionTerms black = new OptionTerms(PricingModel.BLACK_76, call, false, strike, RATE, 0);
        OptionTerms share = new OptionTerms(PricingModel.BLACK_SCHOLES, call, false, strike, RATE, YIELD);
        OptionTerms normal = new OptionTerms(PricingModel.BACHELIER, call, false, strike - 110, RATE, 0);
        PutCall side = PutCall.ofPut(!call);

        assertThat(black.price(100, volatility, years))
                .isCloseTo(discount * BlackFormulaRepository.price(100, strike, years, volatility, call), within(1e-9));
        assertThat(share.price(100, volatility, years))
                .isCloseTo(
                        BlackScholesFormulaRepository.price(100, strike, years, volatility, RATE, RATE - YIELD, call),
                        within(1e-9));
        assertThat(share.delta(100, volatility, years))
                .isCloseTo(
                        BlackScholesFormulaRepository.delta(100, strike, years, volatility, RATE, RATE - YIELD, call),
                        within(1e-5));
        assertThat(normal.price(-10, 100 * volatility, years))
                .isCloseTo(
                        discount * NormalFormulaRepository.price(-10, strike - 110, years, 100 * volatility, side),
                        within(1e-9));
        assertThat(normal.delta(-10, 100 * volatility, years))
                .isCloseTo(
                        discount * NormalFormulaRepository.delta(-10, strike - 110, years, 100 * volatility, side),
                        within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"false,90,0.02", "false,110,0", "false,150,0", "true,90,0.12", "true,100,0"})
    void americanPrices(boolean call, double strike, double dividendYield) {
        double expected = StrataTree.american(call, strike, RATE, dividendYield);

        assertThat(new OptionTerms(PricingModel.BLACK_SCHOLES, call, true, strike, RATE, dividendYield)
                        .price(100, 0.3, 1))
                .isCloseTo(expected, within(0.01));
    }

    @Test
    void americanOptionsOnFutures() {
        // A future behaves like a share whose dividend yield equals the interest rate.
        assertThat(new OptionTerms(PricingModel.BLACK_76, true, true, 90, RATE, 0).price(100, 0.3, 1))
                .isCloseTo(StrataTree.american(true, 90, RATE, RATE), within(0.01));
        // Without interest, early exercise gains nothing. With interest, a deep in-the-money put is exercised at once.
        assertThat(new OptionTerms(PricingModel.BACHELIER, false, true, -5, 0, 0).price(-10, 20, 1))
                .isCloseTo(NormalFormulaRepository.price(-10, -5, 1, 20, PutCall.PUT), within(0.002));
        assertThat(new OptionTerms(PricingModel.BACHELIER, false, true, 90, RATE, 0).price(-10, 20, 1))
                .isCloseTo(100, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource(PricingModel.class)
    void anImpliedVolatilityGivesBackThePrice(PricingModel model) {
        OptionTerms option = new OptionTerms(model, false, true, 105, RATE, YIELD);

        assertThat(option.price(100, option.impliedVolatility(9, 100, 0.5).orElseThrow(), 0.5))
                .isCloseTo(9, within(1e-7));
        assertThat(option.impliedVolatility(4.9, 100, 0.5)).isEmpty();
    }

    @Test
    void scenariosComeInTheEnginesOrder() {
        OptionScenarios scenarios = new OptionScenarios(
                new OptionTerms(PricingModel.BLACK_76, true, false, 100, 0, 0), 100, 0.2, 31, 6, 0.25);
        double now = BlackFormulaRepository.price(100, 100, 31 / 365.0, 0.2, true);
        DoubleBinaryOperator loss =
                (price, volatility) -> now - BlackFormulaRepository.price(price, 100, 30 / 365.0, volatility, true);
        double[] prices = {100, 102, 98, 104, 96, 106, 94};
        double[] weights = {0.270, 0.217, 0.217, 0.111, 0.111, 0.037, 0.037};
        double[] expected = new double[16];
        double delta = 0;
        for (int i = 0; i < prices.length; i++) {
            expected[2 * i] = loss.applyAsDouble(prices[i], 0.25);
            expected[2 * i + 1] = loss.applyAsDouble(prices[i], 0.15);
            delta += weights[i] * BlackFormulaRepository.delta(prices[i], 100, 30 / 365.0, 0.2, true);
        }
        expected[14] = 0.33 * loss.applyAsDouble(118, 0.2);
        expected[15] = 0.33 * loss.applyAsDouble(82, 0.2);

        assertThat(scenarios.losses()).containsExactly(expected, within(1e-9));
        assertThat(scenarios.compositeDelta()).isCloseTo(delta, within(1e-5));
    }
}
