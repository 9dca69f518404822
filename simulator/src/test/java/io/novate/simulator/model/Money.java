package io.novate.simulator.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.Stream;

/** Currency checks and rounding for the model. */
final class Money {
    private Money() {}

    static boolean isCurrency(String code) {
        try {
            return decimals(code) >= 0;
        } catch (IllegalArgumentException unknown) {
            return false;
        }
    }

    static String currency(String code) {
        VerdictException.require(isCurrency(code), "unknown currency");
        return code;
    }

    static int decimals(String currency) {
        return currency.equals("CNH")
                ? 2
                : java.util.Currency.getInstance(currency).getDefaultFractionDigits();
    }

    static boolean fits(BigDecimal value, int decimals) {
        return value.stripTrailingZeros().scale() <= decimals;
    }

    /** Returns the amount, or rejects the command unless the amount is a 64-bit whole number of minor units. */
    static BigDecimal exact(BigDecimal amount, String currency) {
        VerdictException.require(fits(amount, decimals(currency)), "finer than the minor unit");
        VerdictException.require(
                round(amount, currency).unscaledValue().bitLength() < Long.SIZE, "does not fit 64 bits");
        return amount;
    }

    /** Rounds to the currency's minor unit, half away from zero. */
    static BigDecimal round(BigDecimal amount, String currency) {
        return amount.setScale(decimals(currency), RoundingMode.HALF_UP);
    }

    static BigDecimal roundDown(BigDecimal amount, String currency) {
        return amount.setScale(decimals(currency), RoundingMode.DOWN);
    }

    static BigDecimal times(long quantity, BigDecimal each) {
        return each.multiply(BigDecimal.valueOf(quantity));
    }

    static BigDecimal sum(Stream<BigDecimal> amounts) {
        return amounts.reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** Returns the part of an amount that belongs to some of a number of units, rounded. */
    static BigDecimal part(BigDecimal whole, long some, long all, String currency) {
        return some == 0
                ? BigDecimal.ZERO
                : times(some, whole).divide(BigDecimal.valueOf(all), decimals(currency), RoundingMode.HALF_UP);
    }
}
