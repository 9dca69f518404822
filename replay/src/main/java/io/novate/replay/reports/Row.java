package io.novate.replay.reports;

import io.novate.codecs.Words;
import io.novate.codecs.sbe.Side;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One line of a report, with whose it is. Cells are already text; a value that is not known is empty. */
record Row(String member, Side side, List<String> cells) {
    static Row of(String member, Side side, @Nullable Object... cells) {
        return new Row(member, side, Arrays.stream(cells).map(Row::text).toList());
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
        return cell instanceof Enum<?> word ? Words.of(word) : cell.toString();
    }
}
