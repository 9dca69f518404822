package io.novate.risk.span;

import io.novate.codecs.schema.TextLine;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;

/** Numbers as the engine takes them. The limits are far beyond real files, and keep its products within 64 bits. */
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

    /** A price, delta or ratio. */
    static String plain(BigDecimal value) {
        return plain(value, DECIMALS);
    }

    static String plain(BigDecimal value, int decimals) {
        return round(value, decimals).stripTrailingZeros().toPlainString();
    }

    /** The digits of a currency's minor unit. Those that the JDK lacks, such as CNH, all have two. */
    static int decimalsOf(String currency) {
        try {
            return Math.max(0, java.util.Currency.getInstance(currency).getDefaultFractionDigits());
        } catch (IllegalArgumentException e) {
            return 2;
        }
    }

    /** One of a commodity's charges, in its currency. */
    static BigDecimal charge(BigDecimal rate, CombinedCommodity commodity, Collection<SpanWarning> notes) {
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
            notes.add(SpanWarning.notApplied(
                    commodity.line, commodity.code, "charges finer than the currency's minor unit are rounded to it"));
        }
        return round(money, decimals).stripTrailingZeros();
    }
}
