package io.novate.risk.span;

import io.novate.codecs.schema.TextLine;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;

/**
 * Rounds, formats and limits numbers for the engine's commands. The limits are far above the values in real files, and
 * keep the engine's multiplications within 64 bits.
 */
final class Amounts {
    static final int DECIMALS = 8;
    static final int MULTIPLIER_DECIMALS = 4;
    static final BigDecimal MAX_LOSS = new BigDecimal("1e12");
    static final BigDecimal MAX_RATE = new BigDecimal("1e9");
    static final BigDecimal MAX_PRICE = new BigDecimal("1e10");
    static final BigDecimal MAX_VALUE = new BigDecimal("1e14");
    static final BigDecimal MAX_DELTA = new BigDecimal("1e4");

    private Amounts() {}

    static boolean exceeds(BigDecimal value, BigDecimal limit) {
        return value.abs().compareTo(limit) > 0;
    }

    static BigDecimal round(BigDecimal value, int decimals) {
        return value.scale() <= decimals ? value : value.setScale(decimals, RoundingMode.HALF_UP);
    }

    static boolean isExact(BigDecimal value, int decimals) {
        return round(value, decimals).compareTo(value) == 0;
    }

    /** Formats a price, delta or ratio. */
    static String plain(BigDecimal value) {
        return plain(value, DECIMALS);
    }

    static String plain(BigDecimal value, int decimals) {
        return round(value, decimals).stripTrailingZeros().toPlainString();
    }

    /** Returns the decimals of a currency's minor unit. Currencies that the JDK lacks, such as CNH, have two. */
    static int decimalsOf(String currency) {
        try {
            return Math.max(0, java.util.Currency.getInstance(currency).getDefaultFractionDigits());
        } catch (IllegalArgumentException e) {
            return 2;
        }
    }

    /** Converts one of a commodity's rates into an amount in its currency, with a warning if that needs rounding. */
    static BigDecimal charge(BigDecimal rate, CombinedCommodity commodity, Collection<SpanWarning> warnings) {
        BigDecimal money = rate.scaleByPowerOfTen(commodity.exponent);
        if (money.signum() < 0 || exceeds(money, MAX_RATE)) {
            throw SpanException.value(
                    commodity.line,
                    "each charge of " + TextLine.excerpt(commodity.code),
                    "from 0 to " + plain(MAX_RATE),
                    money.toPlainString());
        }
        int decimals = decimalsOf(commodity.currency);
        if (!isExact(money, decimals)) {
            warnings.add(SpanWarning.notApplied(
                    commodity.line, commodity.code, "charges finer than the currency's minor unit are rounded to it"));
        }
        return round(money, decimals).stripTrailingZeros();
    }
}
