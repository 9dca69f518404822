package io.novate.replay.audit;

import io.novate.replay.audit.AccountHistory.Held;
import io.novate.replay.audit.AccountHistory.Step;
import java.util.List;
import java.util.function.Consumer;

/** Each series' position, from what was brought forward through every change to the end of the day. */
final class PositionExplanation {
    private PositionExplanation() {}

    static void write(AccountHistory history, Consumer<String> out) {
        if (history.series().isEmpty()) {
            out.accept("  Nothing was held or traded.");
        }
        for (String series : history.series()) {
            out.accept("  " + series + ": brought forward " + history.opening(series));
            for (Step step : history.stepsIn(series)) {
                out.accept("    " + step.source());
                out.accept("        " + change(step) + " -> " + Held.after(step));
            }
        }
        List<Step> notices =
                history.steps().stream().filter(step -> step.event() == null).toList();
        if (!notices.isEmpty()) {
            out.accept("  Instructions given that day");
            notices.forEach(notice -> out.accept("    " + notice.source()));
        }
    }

    private static String change(Step step) {
        if (step.is("trade-confirmed")) {
            return (step.get("direction").equals("buy") ? "bought " : "sold ") + step.get("qty");
        }
        if (step.is("rebooked")) {
            return step.get("cause").replace('-', ' ')
                    + (step.get("qty").equals("0") ? "" : ", net " + step.get("qty"));
        }
        if (step.is("exercise-settled")) {
            return "exercised " + step.get("exercised") + " and was assigned " + step.get("assigned");
        }
        return step.get("cause").replace('-', ' ') + " of " + step.get("long-deducted") + " long and "
                + step.get("short-deducted") + " short";
    }
}
