package io.novate.console.view;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/** Numbers for the eye. */
public final class Digits {
    private static final Pattern THOUSANDS = Pattern.compile("(?<=\\d)(?=(\\d{3})+$)");
    private static final String[] SCALES = {"", "k", "M", "bn", "tn"};

    private Digits() {}

    /** Groups the digits of a plain decimal, and loses none. */
    public static String grouped(Object number) {
        String plain = number instanceof BigDecimal amount ? amount.toPlainString() : number.toString();
        int point = plain.contains(".") ? plain.indexOf('.') : plain.length();
        return THOUSANDS.matcher(plain.substring(0, point)).replaceAll(",").replace('-', '−') + plain.substring(point);
    }

    /** Three figures, for a chart: 1.25 M. */
    static String brief(double number) {
        BigDecimal rounded = BigDecimal.valueOf(number).round(new MathContext(3));
        int scale = Math.max(0, Math.min(SCALES.length - 1, (rounded.precision() - rounded.scale() - 1) / 3));
        return (grouped(rounded.movePointLeft(3 * scale).stripTrailingZeros()) + " " + SCALES[scale]).strip();
    }
}
