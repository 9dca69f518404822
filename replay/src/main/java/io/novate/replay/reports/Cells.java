package io.novate.replay.reports;

import io.novate.codecs.KebabCase;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Converts values to the text of report cells. */
public final class Cells {
    private Cells() {}

    /** A value that is not known is empty. */
    public static List<String> of(@Nullable Object... values) {
        return Arrays.stream(values).map(Cells::text).toList();
    }

    private static String text(@Nullable Object cell) {
        if (cell == null) {
            return "";
        }
        if (cell instanceof BigDecimal amount) {
            return amount.toPlainString();
        }
        if (cell instanceof Boolean flag) {
            return flag ? "yes" : "no";
        }
        return cell instanceof Enum<?> word ? KebabCase.of(word) : cell.toString();
    }
}
