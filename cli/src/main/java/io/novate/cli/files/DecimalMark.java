package io.novate.cli.files;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The character between a number's whole part and its fraction. The other mark, a space or an apostrophe may group
 * thousands.
 */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final double LARGEST = 1e12;

    private final char mark;
    private final String grouping;
    private final Pattern pattern;

    DecimalMark(char mark, char other) {
        this.mark = mark;
        this.grouping = "[" + other + " '\u2019]";
        this.pattern = Pattern.compile("[-+]?(?=[" + mark + "]?\\d)(\\d*|[1-9]\\d{0,2}(" + grouping + "\\d{3}){1,6})(["
                + mark + "]\\d*)?([eE][-+]?\\d{1,2})?");
    }

    /** Parses a price, or returns null if the text is not a number with this mark or is too large for a price. */
    @Nullable
    Double read(String text) {
        BigDecimal value = exact(text);
        return value != null && Math.abs(value.doubleValue()) < LARGEST ? value.doubleValue() : null;
    }

    /** Parses a number exactly, or returns null if the text is not a number with this mark. */
    @Nullable
    BigDecimal exact(String text) {
        String signed = DateOrder.withAsciiDigits(text)
                .replace('\u2212', '-')
                .replaceAll("^\\((.*)\\)$", "-$1")
                .replaceAll("^(-?)\\p{Sc} ?| ?\\p{Sc}$", "$1");
        if (!pattern.matcher(signed).matches()) {
            return null;
        }
        return new BigDecimal(signed.replaceAll(grouping, "").replace(mark, '.'));
    }
}
