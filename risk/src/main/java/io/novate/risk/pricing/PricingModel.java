package io.novate.risk.pricing;

import io.novate.risk.numerics.Numerics;

/** How the underlying price is taken to move. */
public enum PricingModel {
    /** A futures price, lognormal. */
    BLACK_76,
    /** A share or index, lognormal, which grows at the interest rate less its yield. */
    BLACK_SCHOLES,
    /** A futures price, normal, so that it can be negative. Its volatility is in price units. */
    BACHELIER;

    /**
     * What the right to {@code sign} x (price - strike) is worth at expiry; the deviation is volatility x root time.
     */
    double expectedPayoff(int sign, double forward, double strike, double deviation) {
        double inTheMoney = sign * (forward - strike);
        if (deviation <= 0 || (this != BACHELIER && forward <= 0)) {
            return Math.max(0, inTheMoney);
        }
        if (this == BACHELIER) {
            double d = inTheMoney / deviation;
            return inTheMoney * Numerics.normal(d) + deviation * Numerics.normalDensity(d);
        }
        double d = Math.log(forward / strike) / deviation + deviation / 2;
        return sign * (forward * Numerics.normal(sign * d) - strike * Numerics.normal(sign * (d - deviation)));
    }
}
