package io.novate.simulator;

import io.novate.codecs.schema.TextLine;
import io.novate.replay.reports.Report;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What must hold in any market, judged from outside by its events and reports. */
final class Books {
    private final Map<String, Long> eventNumbers = new HashMap<>();
    private final Map<List<String>, BigDecimal> cash = new HashMap<>();

    void check(Outcome outcome, Reports reports) {
        for (TextLine event : outcome.events()) {
            long number = eventNumbers.merge(event.get("member"), 1L, Long::sum);
            Violation.same(Long.toString(number), event.get("event-number"), "a gap in a member's events", event);
            if (event.verb().equals("cash-posted")) {
                BigDecimal balance =
                        cash.merge(purse(event.values()), new BigDecimal(event.get("amount")), BigDecimal::add);
                same(balance, event.get("balance"), "a balance is not the sum of its postings", event);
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
        sums.forEach((what, sum) -> same(sum, "0", "positions or balances do not add up to zero", what));
        Map<List<String>, BigDecimal> required = new HashMap<>();
        reports.rows(Report.MARGIN)
                .forEach(row -> required.merge(purse(row), new BigDecimal(row.get("requirement")), BigDecimal::add));
        for (Map<String, String> row : reports.rows(Report.CALLS)) {
            same(cash.getOrDefault(purse(row), BigDecimal.ZERO), row.get("cash"), "cash moved without an event", row);
            same(
                    required.getOrDefault(purse(row), BigDecimal.ZERO),
                    row.get("requirement"),
                    "a requirement is not the sum of its portfolios'",
                    row);
        }
    }

    private static List<String> purse(Map<String, String> row) {
        return List.of(row.get("member"), row.get("side"), row.get("currency"));
    }

    private static void same(BigDecimal expected, String actual, String kind, Object where) {
        Violation.same(expected.stripTrailingZeros(), new BigDecimal(actual).stripTrailingZeros(), kind, where);
    }
}
