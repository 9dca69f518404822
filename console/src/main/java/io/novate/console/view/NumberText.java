package io.novate.console.view;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/** Formats numbers for display. */
public final class NumberText {
    private static final Pattern THOUSANDS = Pattern.compile("(?<=\\d)(?=(\\d{3})+$)");
    private static final String[] SCALES = {"", "k", "M", "bn", "tn"};

    private NumberText() {}

    /** Adds thousands separators to a plain decimal, without rounding it. */
    public static String grouped(Object number) {
        String plain = number instanceof BigDecimal amount ? amount.toPlainString() : number.toString();
        int point = plain.contains(".") ? plain.indexOf('.') : plain.length();
        return THOUSANDS.matcher(plain.substring(0, point)).replaceAll(",").replace('-', '−') + plain.substring(point);
    }

    /** Abbreviates a number to three significant digits for a chart, such as 1.25 M. */
    static String abbreviated(double number) {
        BigDecimal rounded = BigDecimal.valueOf(number).round(new MathContext(3));
        int scale = Math.max(0, Math.min(SCALES.length - 1, (rounded.precision() - rounded.scale() - 1) / 3));
        return (grouped(rounded.movePointLeft(3 * scale).stripTrailingZeros()) + " " + SCALES[scale]).strip();
    }
}
