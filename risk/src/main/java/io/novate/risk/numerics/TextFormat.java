package io.novate.risk.numerics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers and users' words as they are printed, whatever the locale. */
public final class TextFormat {
    private static final MathContext SHOWN = new MathContext(6);
    private static final MathContext WITHOUT_NOISE = new MathContext(13);

    private TextFormat() {}

    /** A line break in a file's name would otherwise end a comment, and begin a command. */
    public static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
    }

    /** Six significant digits, for a person to read. */
    public static String number(double value) {
        return BigDecimal.valueOf(value).round(SHOWN).stripTrailingZeros().toPlainString();
    }

    public static String percent(double share) {
        return rounded(100 * share, 3, RoundingMode.HALF_UP) + "%";
    }

    public static String fixed(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString();
    }

    /** Binary noise goes first, so that 0.1 x 3 does not round up to 0.31. */
    public static String rounded(double value, int decimals, RoundingMode mode) {
        return BigDecimal.valueOf(value)
                .round(WITHOUT_NOISE)
                .setScale(decimals, mode)
                .stripTrailingZeros()
                .toPlainString();
    }
}
