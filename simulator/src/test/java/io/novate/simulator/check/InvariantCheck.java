package io.novate.simulator.check;

import io.novate.codecs.schema.TextLine;
import io.novate.replay.reports.Report;
import io.novate.simulator.run.Outcome;
import io.novate.simulator.run.Reports;
import io.novate.simulator.run.Violation;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks the invariants that hold in every market, using only the engine's events and reports. */
final class InvariantCheck {
    private final Map<String, Long> eventNumbers = new HashMap<>();
    private final Map<List<String>, BigDecimal> cash = new HashMap<>();

    void check(Outcome outcome, Reports reports) {
        for (TextLine event : outcome.events()) {
            long number = eventNumbers.merge(event.get("member"), 1L, Long::sum);
            Violation.requireEqual(
                    Long.toString(number), event.get("event-number"), "a gap in a member's events", event);
            if (event.verb().equals("cash-posted")) {
                BigDecimal balance = cash.merge(
                        collateralAccount(event.values()), new BigDecimal(event.get("amount")), BigDecimal::add);
                requireSameAmount(balance, event.get("balance"), "a balance is not the sum of its postings", event);
            }
        }
        if (!outcome.dayDigest().isEmpty()) {
            checkClose(reports);
        }
    }

    private void checkClose(Reports reports) {
        Map<Object, BigDecimal> sums = new HashMap<>();
        for (Map<String, String> row : reports.rows(Report.POSITIONS)) {
            sums.merge(
                    row.get("series"),
                    new BigDecimal(row.get("long")).subtract(new BigDecimal(row.get("short"))),
                    BigDecimal::add);
        }
        for (Map<String, String> row : reports.rows(Report.BALANCES)) {
            sums.merge(
                    List.of(row.get("side"), row.get("currency")), new BigDecimal(row.get("balance")), BigDecimal::add);
        }
        sums.forEach((what, sum) -> requireSameAmount(sum, "0", "positions or balances do not add up to zero", what));
        Map<List<String>, BigDecimal> required = new HashMap<>();
        reports.rows(Report.MARGIN)
                .forEach(row -> required.merge(
                        collateralAccount(row), new BigDecimal(row.get("requirement")), BigDecimal::add));
        for (Map<String, String> row : reports.rows(Report.CALLS)) {
            requireSameAmount(
                    cash.getOrDefault(collateralAccount(row), BigDecimal.ZERO),
                    row.get("cash"),
                    "cash moved without an event",
                    row);
            requireSameAmount(
                    required.getOrDefault(collateralAccount(row), BigDecimal.ZERO),
                    row.get("requirement"),
                    "a requirement is not the sum of its portfolios' requirements",
                    row);
        }
    }

    private static List<String> collateralAccount(Map<String, String> row) {
        return List.of(row.get("member"), row.get("side"), row.get("currency"));
    }

    private static void requireSameAmount(BigDecimal expected, String actual, String kind, Object where) {
        Violation.requireEqual(expected.stripTrailingZeros(), new BigDecimal(actual).stripTrailingZeros(), kind, where);
    }
}
