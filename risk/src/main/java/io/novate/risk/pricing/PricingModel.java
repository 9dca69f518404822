package io.novate.risk.pricing;

import io.novate.risk.numerics.Numerics;

/** The model of how an option's underlying price moves. */
public enum PricingModel {
    /** The underlying is a futures price with a lognormal distribution. */
    BLACK_76,
    /** The underlying is a lognormal share or index, which grows at the interest rate less its yield. */
    BLACK_SCHOLES,
    /** The underlying is a normally distributed futures price, which can be negative. Volatility is in price units. */
    BACHELIER;

    /**
     * Returns the expected payoff at expiry, before discounting.
     *
     * @param sign 1 for a call, or -1 for a put
     * @param deviation the volatility times the square root of the time to expiry
     */
    double expectedPayoff(int sign, double forward, double strike, double deviation) {
        double inTheMoney = sign * (forward - strike);
        if (deviation <= 0 || (this != BACHELIER && forward <= 0)) {
            return Math.max(0, inTheMoney);
        }
        if (this == BACHELIER) {
            double d = inTheMoney / deviation;
            return inTheMoney * Numerics.normalCdf(d) + deviation * Numerics.normalDensity(d);
        }
        double d = Math.log(forward / strike) / deviation + deviation / 2;
        return sign * (forward * Numerics.normalCdf(sign * d) - strike * Numerics.normalCdf(sign * (d - deviation)));
    }
}
