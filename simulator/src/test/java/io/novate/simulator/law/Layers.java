package io.novate.simulator.law;

import io.novate.replay.reports.Report;
import java.math.BigDecimal;
import java.util.List;

/** One default's rows in the waterfall report. */
record Layers(List<Row> rows) {
    /** The layers after the defaulter's collateral, in the order in which they pay. */
    static final List<String> ORDER = List.of(
            "defaulter-contribution",
            "written-off",
            "house-tranche",
            "survivor-contribution",
            "assessment",
            "uncovered");

    Layers(Replica market, String defaulter) {
        this(market.rows(Report.WATERFALL, "defaulter", defaulter));
    }

    List<Row> of(String... layers) {
        return rows.stream().filter(row -> row.is("layer", layers)).toList();
    }

    BigDecimal sum(String column, String... layers) {
        return Row.sum(of(layers), column);
    }

    BigDecimal beyondCollateral() {
        return sum("used", ORDER.toArray(String[]::new));
    }

    /** Returns what the reserve fund and the survivors bore, and what nobody could. */
    BigDecimal mutualised() {
        return sum("used", "house-tranche", "survivor-contribution", "assessment", "uncovered");
    }

    /** Returns who bore how much, without the dates and recoveries. */
    List<List<String>> laterShares() {
        return shares().stream()
                .filter(share -> !share.get(0).equals("defaulter-collateral"))
                .toList();
    }

    List<List<String>> shares() {
        return rows.stream()
                .filter(row -> row.number("used").signum() != 0)
                .map(row -> row.texts("layer", "member", "side", "used"))
                .toList();
    }
}
