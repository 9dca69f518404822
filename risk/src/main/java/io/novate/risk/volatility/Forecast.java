package io.novate.risk.volatility;

import io.novate.risk.numerics.TextFormat;

/**
 * The move that the next day should stay within, and the steps to it.
 *
 * @param absolute whether the figures are in price units rather than log returns
 * @param days how many changes the EWMA had
 * @param volatility the EWMA after any floor and stressed weight
 * @param move the volatility times the multiple, plus any buffer
 */
public record Forecast(boolean absolute, int days, double ewma, double volatility, double multiple, double move) {
    /** In price units. A log return makes the rise larger than the fall, so a scan range is the rise. */
    public double rise(double price) {
        return absolute ? move : price * Math.expm1(move);
    }

    public double fall(double price) {
        return absolute ? move : -price * Math.expm1(-move);
    }

    /** Over a longer time, or for a multiple of an index. */
    public Forecast times(double factor) {
        return new Forecast(absolute, days, ewma * factor, volatility * factor, multiple, move * factor);
    }

    public String describe() {
        double buffer = move - volatility * multiple;
        return "EWMA volatility " + show(ewma) + " from " + days + (absolute ? " price differences" : " log returns")
                + (volatility > ewma ? ", raised to " + show(volatility) + " by the floor or stressed weight," : "")
                + " x " + TextFormat.fixed(multiple, 4) + (buffer > 0 ? " + buffer " + show(buffer) : "") + " = "
                + show(move);
    }

    private String show(double change) {
        return absolute ? TextFormat.number(change) : TextFormat.percent(change);
    }
}
