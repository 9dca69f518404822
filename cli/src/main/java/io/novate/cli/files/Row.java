package io.novate.cli.files;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * One row of a table, with the spaces around each cell removed.
 *
 * @param typed the cells that a workbook stores as numbers or dates. Their text is already in standard form, so it is
 *     never ambiguous
 */
record Row(long line, List<String> cells, BitSet typed) {
    private static final BitSet NONE = new BitSet();

    static Row ofText(long line, List<String> cells) {
        List<String> stripped = new ArrayList<>(cells.size());
        for (String cell : cells) {
            stripped.add(strip(cell));
        }
        return new Row(line, stripped, NONE);
    }

    static String strip(String cell) {
        return cell.replace('\u00a0', ' ').replace('\u202f', ' ').strip();
    }

    /** The number of cells up to the last that is not blank. */
    int filled() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
