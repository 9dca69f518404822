package io.novate.risk.span;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** How the positional format writes a price or strike: implied decimals, and an alignment code for fractions. */
record PriceFormat(int decimals, char alignment) {
    /** The digits that stand for 0/8 to 7/8. Each is the first decimal of its fraction: 3/8 is .375, and 4/8 is .5. */
    private static final String EIGHTHS = "01235678";

    /** Returns the value, or null if the digits are not valid in this format. In 32nds, 0117130 is 117 13/32. */
    @Nullable
    BigDecimal decode(long digits) {
        BigDecimal size = unsigned(Math.abs(digits));
        return size == null || digits >= 0 ? size : size.negate();
    }

    private @Nullable BigDecimal unsigned(long digits) {
        return switch (alignment) {
            case ' ' -> BigDecimal.valueOf(digits, decimals);
            case '0' -> shifted(withEighths(digits));
            case 'C' -> fraction(digits, 32);
            case 'K' -> fraction(digits, 64);
            default -> null;
        };
    }

    /** Applies the implied decimals, less the one that the digit for eighths has used. */
    private @Nullable BigDecimal shifted(@Nullable BigDecimal units) {
        return units == null ? null : units.scaleByPowerOfTen(1 - decimals);
    }

    private @Nullable BigDecimal fraction(long digits, int denominator) {
        return switch (decimals) {
            case 0 -> BigDecimal.valueOf(digits);
            case 1 -> withEighths(digits);
            case 2 -> mixed(digits / 100, BigDecimal.valueOf(digits % 100), denominator);
            case 3 -> mixed(digits / 1000, withEighths(digits % 1000), denominator);
            default -> null;
        };
    }

    private static @Nullable BigDecimal mixed(long whole, @Nullable BigDecimal parts, int denominator) {
        return parts == null || parts.intValue() >= denominator
                ? null
                : BigDecimal.valueOf(whole).add(parts.divide(BigDecimal.valueOf(denominator)));
    }

    private static @Nullable BigDecimal withEighths(long digits) {
        int eighths = EIGHTHS.indexOf('0' + (int) (digits % 10));
        return eighths < 0 ? null : BigDecimal.valueOf(digits / 10).add(BigDecimal.valueOf(125L * eighths, 3));
    }
}
