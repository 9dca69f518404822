package io.novate.risk.pricing;

import io.novate.risk.numerics.Numerics;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * An option and its pricing model. Rates are annual and continuously compounded. Only Black-Scholes uses the dividend
 * yield.
 */
public record OptionTerms(
        PricingModel model, boolean call, boolean american, double strike, double rate, double dividendYield) {
    public double price(double underlying, double volatility, double years) {
        // A lognormal price cannot go below zero, however far a scenario moves it.
        double from = model == PricingModel.BACHELIER ? underlying : Math.max(0, underlying);
        return american && years > 0
                ? AmericanTree.price(this, from, volatility, years)
                : european(from, volatility, years);
    }

    /** Returns the delta, calculated by central difference so that one method works for every model. */
    public double delta(double underlying, double volatility, double years) {
        double scale =
                model == PricingModel.BACHELIER ? volatility : Math.max(Math.abs(underlying), strike) * volatility;
        double step = scale * 1e-3;
        return (price(underlying + step, volatility, years) - price(underlying - step, volatility, years)) / (2 * step);
    }

    /**
     * Returns the volatility that gives the price, or empty if there is none. For example, there is none if the price
     * is no more than the value of immediate exercise.
     */
    public OptionalDouble impliedVolatility(double price, double underlying, double years) {
        double unit = model == PricingModel.BACHELIER ? Math.abs(underlying) + Math.abs(strike) + price : 1;
        double low = 1e-6 * unit;
        double high = 10 * unit;
        DoubleUnaryOperator error = volatility -> price(underlying, volatility, years) - price;
        return error.applyAsDouble(low) < -1e-9 && error.applyAsDouble(high) > 0
                ? OptionalDouble.of(Numerics.findRoot(error, low, high))
                : OptionalDouble.empty();
    }

    double european(double underlying, double volatility, double years) {
        double forward = underlying * Math.exp(growth() * years);
        return Math.exp(-rate * years) * model.expectedPayoff(sign(), forward, strike, volatility * Math.sqrt(years));
    }

    double growth() {
        return model == PricingModel.BLACK_SCHOLES ? rate - dividendYield : 0;
    }

    int sign() {
        return call ? 1 : -1;
    }
}
