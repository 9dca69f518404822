package io.novate.replay.reports;

import io.novate.codecs.sbe.Side;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line of a report, with the member and side that it belongs to. Cells are already text, and a value that is not
 * known is empty.
 */
record Row(String member, Side side, List<String> cells) {
    static Row of(String member, Side side, @Nullable Object... cells) {
        return new Row(member, side, Cells.of(cells));
    }
}
