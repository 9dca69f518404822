package io.novate.risk.volatility;

import io.novate.risk.numerics.TextFormat;

/**
 * The price move that the next day should not exceed, with the figures from which it was calculated.
 *
 * @param absolute whether the figures are in price units rather than log returns
 * @param days the number of price changes in the EWMA
 * @param volatility the EWMA after any floor and stressed weight
 * @param move the volatility times the multiple, plus any buffer
 */
public record Forecast(boolean absolute, int days, double ewma, double volatility, double multiple, double move) {
    /**
     * Returns the forecast rise, in price units. With log returns the rise is larger than the fall, so the scan range
     * is the rise.
     */
    public double rise(double price) {
        return absolute ? move : price * Math.expm1(move);
    }

    public double fall(double price) {
        return absolute ? move : -price * Math.expm1(-move);
    }

    /** Scales the forecast, either to a longer period or to a multiple of an index. */
    public Forecast times(double factor) {
        return new Forecast(absolute, days, ewma * factor, volatility * factor, multiple, move * factor);
    }

    public String describe() {
        double buffer = move - volatility * multiple;
        return "EWMA volatility " + format(ewma) + " from " + days + (absolute ? " price differences" : " log returns")
                + (volatility > ewma ? ", raised to " + format(volatility) + " by the floor or stressed weight," : "")
                + " x " + TextFormat.fixed(multiple, 4) + (buffer > 0 ? " + buffer " + format(buffer) : "") + " = "
                + format(move);
    }

    private String format(double change) {
        return absolute ? TextFormat.number(change) : TextFormat.percent(change);
    }
}
