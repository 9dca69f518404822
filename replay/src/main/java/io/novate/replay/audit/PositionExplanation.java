package io.novate.replay.audit;

import io.novate.replay.audit.AccountHistory.Entry;
import io.novate.replay.audit.AccountHistory.Quantities;
import java.util.List;
import java.util.function.Consumer;

/** Explains an account's position in each series: what was brought forward, and each change during the day. */
final class PositionExplanation {
    private PositionExplanation() {}

    static void write(AccountHistory history, Consumer<String> out) {
        if (history.series().isEmpty()) {
            out.accept("  Nothing was held or traded.");
        }
        for (String series : history.series()) {
            out.accept("  " + series + ": brought forward " + history.openingPosition(series));
            for (Entry entry : history.entriesIn(series)) {
                out.accept("    " + entry.source());
                out.accept("        " + describeChange(entry) + " -> " + Quantities.after(entry));
            }
        }
        List<Entry> notices = history.entries().stream()
                .filter(entry -> entry.event() == null)
                .toList();
        if (!notices.isEmpty()) {
            out.accept("  Instructions given that day");
            notices.forEach(notice -> out.accept("    " + notice.source()));
        }
    }

    private static String describeChange(Entry entry) {
        if (entry.is("trade-confirmed")) {
            return (entry.get("direction").equals("buy") ? "bought " : "sold ") + entry.get("qty");
        }
        if (entry.is("rebooked")) {
            return entry.get("cause").replace('-', ' ')
                    + (entry.get("qty").equals("0") ? "" : ", net " + entry.get("qty"));
        }
        if (entry.is("exercise-settled")) {
            return "exercised " + entry.get("exercised") + " and was assigned " + entry.get("assigned");
        }
        return entry.get("cause").replace('-', ' ') + " of " + entry.get("long-deducted") + " long and "
                + entry.get("short-deducted") + " short";
    }
}
