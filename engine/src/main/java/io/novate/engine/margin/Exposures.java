package io.novate.engine.margin;

import io.novate.engine.base.Branchless;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Table;
import io.novate.engine.products.MarginRates;
import io.novate.engine.products.RiskArray;
import io.novate.engine.products.Series;

/**
 * A net portfolio's running totals in one product: its loss in each scenario, its delta in each expiry month, and its
 * short options. They are all sums over positions, so a trade costs the same however much the account holds.
 */
final class Exposures {
    private static final int SCAN = RiskArray.SCENARIOS;
    private static final int LONG_DELTA = SCAN + 1;
    private static final int SHORT_DELTA = SCAN + 2;
    private static final int SHORT_OPTIONS = SCAN + 3;
    private static final int RISK = SCAN + 4;
    private static final int MONTH_DELTA = 0;

    /** By portfolio and product. The first 16 columns are the scenarios. */
    private final Table rows = new Table(RISK + 1);

    /** By exposure and month. */
    private final Table months = new Table(1);

    /** The row for a series' month in a portfolio, which leads to the exposure. */
    int month(int portfolio, Series series) {
        return months.findOrAdd(rows.findOrAdd(portfolio, series.product().number()), series.month());
    }

    int exposureOf(int month) {
        return months.major(month);
    }

    /** Adds net long contracts and short options, and returns by how much the product's risk rose. */
    long add(int month, Series series, long contracts, long shortOptions) {
        int exposure = exposureOf(month);
        RiskArray array = series.riskArray();
        if (array != null) {
            rows.set(exposure, SCAN, rows.addMultiple(exposure, contracts, array.losses()));
            long before = months.get(month, MONTH_DELTA);
            long after = months.increase(month, MONTH_DELTA, contracts * array.delta());
            rows.increase(exposure, LONG_DELTA, Branchless.positive(after) - Branchless.positive(before));
            rows.increase(exposure, SHORT_DELTA, Branchless.positive(-after) - Branchless.positive(-before));
        }
        rows.increase(exposure, SHORT_OPTIONS, shortOptions);
        MarginRates rates = series.product().rates();
        long risk = Branchless.max(scan(exposure) + interMonth(exposure, rates), shortOptionMinimum(exposure, rates));
        return rows.replace(exposure, RISK, risk);
    }

    long loss(int exposure, int scenario) {
        return rows.get(exposure, scenario);
    }

    /** The worst scenario's loss, or zero. */
    long scan(int exposure) {
        return rows.get(exposure, SCAN);
    }

    long monthDelta(int month) {
        return months.get(month, MONTH_DELTA);
    }

    /** The scan takes a long month and a short month to cancel. Each delta so paired is one spread. */
    long spreads(int exposure) {
        return Branchless.min(rows.get(exposure, LONG_DELTA), rows.get(exposure, SHORT_DELTA));
    }

    long interMonth(int exposure, MarginRates rates) {
        return Exact.multiplyDivide(spreads(exposure), rates.interMonth(), Fixed.ONE);
    }

    long shortOptions(int exposure) {
        return rows.get(exposure, SHORT_OPTIONS);
    }

    long shortOptionMinimum(int exposure, MarginRates rates) {
        return shortOptions(exposure) * rates.shortOptionMinimum();
    }

    long risk(int exposure) {
        return rows.get(exposure, RISK);
    }

    void clear() {
        rows.clear();
        months.clear();
    }
}
