package io.novate.cli.files;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What parts a number's whole from its fraction. The other mark, a space or an apostrophe may group thousands. */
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
        this.pattern = Pattern.compile("[-+]?(?=[" + mark + "]?\\d)(\\d*|[1-9]\\d{0,2}(" + grouping + "\\d{3}){1,3})(["
                + mark + "]\\d*)?([eE][-+]?\\d{1,2})?");
    }

    /** Null if the text is no price with this mark. */
    @Nullable
    Double read(String text) {
        String signed = text.replace('\u2212', '-')
                .replaceAll("^\\((.*)\\)$", "-$1")
                .replaceAll("^(-?)\\p{Sc} ?| ?\\p{Sc}$", "$1");
        if (!pattern.matcher(signed).matches()) {
            return null;
        }
        double value = Double.parseDouble(signed.replaceAll(grouping, "").replace(mark, '.'));
        return Math.abs(value) < LARGEST ? value : null;
    }
}
