package io.novate.engine.margin;

import io.novate.engine.base.Branchless;
import io.novate.engine.products.RiskArray;
import io.novate.engine.products.Series;

/**
 * The margin of an account that is margined gross: each side of each series stands as a portfolio of its own. Long
 * options count for nothing (TCH 504.01(2)). A side is given as a signed quantity, negative for shorts.
 */
final class GrossMargin {
    private GrossMargin() {}

    static boolean counts(Series series, long side) {
        return side < 0 || (side > 0 && !series.isOption());
    }

    static long scan(Series series, long side) {
        RiskArray array = series.riskArray();
        if (array == null) {
            return 0;
        }
        return side > 0 ? side * array.worstLong() : -side * array.worstShort();
    }

    static long shortOptionMinimum(Series series, long side) {
        return series.isOption() ? -side * series.product().rates().shortOptionMinimum() : 0;
    }

    static long risk(Series series, long side) {
        return Branchless.max(scan(series, side), shortOptionMinimum(series, side));
    }

    static long requirement(Series series, long side) {
        return counts(series, side) ? Branchless.positive(risk(series, side) - Margins.optionValue(series, side)) : 0;
    }
}
