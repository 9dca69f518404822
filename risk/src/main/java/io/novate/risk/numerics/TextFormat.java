package io.novate.risk.numerics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Formats numbers and users' text for output, in the same way in every locale. */
public final class TextFormat {
    private static final MathContext SHOWN = new MathContext(6);
    private static final MathContext WITHOUT_NOISE = new MathContext(13);

    private TextFormat() {}

    /**
     * Replaces control characters and line breaks with "?". Otherwise a line break in a file's name could end a comment
     * in a command file and start a command.
     */
    public static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
    }

    /** Formats a number to six significant digits, for a person to read. */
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

    /** Rounds to the given decimals. It removes floating-point error first, so 0.1 x 3 does not round up to 0.31. */
    public static String rounded(double value, int decimals, RoundingMode mode) {
        return BigDecimal.valueOf(value)
                .round(WITHOUT_NOISE)
                .setScale(decimals, mode)
                .stripTrailingZeros()
                .toPlainString();
    }
}
