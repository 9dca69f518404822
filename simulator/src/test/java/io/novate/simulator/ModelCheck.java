package io.novate.simulator;

import io.novate.codecs.KebabCase;
import io.novate.codecs.schema.TextLine;
import io.novate.replay.reports.Report;
import io.novate.simulator.model.Figures;
import io.novate.simulator.model.Model;
import io.novate.simulator.model.Order;
import io.novate.simulator.model.Prediction;
import io.novate.simulator.model.Verdict;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds the engine to the model, until the engine accepts something that the model has no rule for. */
final class ModelCheck {
    private final Model model = new Model();
    private final Coverage coverage;
    private boolean following = true;

    ModelCheck(Coverage coverage) {
        this.coverage = coverage;
    }

    void check(Step step, Outcome outcome, Reports reports) {
        if (!following) {
            return;
        }
        String verb = step.line().verb();
        Order order = order(step);
        Prediction prediction = model.predict(order, assignments(outcome));
        checkVerdict(order, prediction, outcome);
        if (!outcome.tookEffect()) {
            return;
        }
        if (prediction.verdict() == Verdict.OUTSIDE) {
            following = false;
            coverage.add("runs that left the model", 1);
            return;
        }
        prediction.effect().run();
        compare(model.figures(true), figures(reports), verb);
        if (verb.equals("trade")) {
            compare(model.acknowledgement(), acknowledgement(outcome.answer()), verb);
        } else if (verb.equals("close-day")) {
            reports.state().statements().withoutNight(() -> compare(model.figures(false), figures(reports), verb));
            coverage.add("closes compared with the model", 1);
        }
    }

    boolean wouldLeave(Step step) {
        return following && model.predict(order(step), Map.of()).verdict() == Verdict.OUTSIDE;
    }

    private static Order order(Step step) {
        return new Order(
                step.line().verb(),
                step.line().values(),
                KebabCase.of(step.sender().role()),
                step.sender().member());
    }

    private void checkVerdict(Order order, Prediction prediction, Outcome outcome) {
        Verdict actual =
                outcome.isRejected() ? Verdict.REJECTED : outcome.tookEffect() ? Verdict.ACCEPTED : Verdict.DUPLICATE;
        Verdict expected = prediction.verdict();
        String reason = outcome.answer().values().getOrDefault("reason", "");
        if (expected == actual) {
            coverage.add("verdicts predicted by the model", 1);
        } else if (expected == Verdict.EITHER || expected == Verdict.OUTSIDE) {
            coverage.add("verdicts that the model left open", 1);
        } else if (expected == Verdict.ACCEPTED && isLimit(reason, order)) {
            coverage.add("refusals excused near a limit", 1);
        } else {
            throw new Violation(
                    "the model has " + order.verb() + " " + KebabCase.of(expected) + " (" + prediction.why()
                            + "), the engine " + KebabCase.of(actual) + " " + reason,
                    outcome.answer().toString());
        }
    }

    private boolean isLimit(String reason, Order order) {
        return reason.equals("overflow") && model.mayOverflow(order);
    }

    private void compare(Figures expected, Figures actual, String verb) {
        List<String> differences = expected.differences(actual);
        if (!differences.isEmpty()) {
            String first = differences.get(0).replaceAll(" \\[.*]|:.*", "");
            throw new Violation("the model differs on " + first + " after " + verb, String.join("\n  ", differences));
        }
        coverage.add("figures compared with the model", expected.size());
    }

    private static Map<List<String>, Long> assignments(Outcome outcome) {
        return outcome.events().stream()
                .filter(event -> event.verb().equals("exercise-settled"))
                .collect(Collectors.toMap(
                        event -> List.of(event.get("account"), event.get("series")),
                        event -> Long.valueOf(event.get("assigned")),
                        Long::sum));
    }

    private static Figures acknowledgement(TextLine answer) {
        Figures figures = new Figures();
        for (String side : List.of("buyer", "seller")) {
            figures.add("answer", List.of(side), "requirement", new BigDecimal(answer.get(side + "-requirement")));
            figures.add("answer", List.of(side), "incomplete", incomplete(answer.get(side + "-complete")));
        }
        return figures;
    }

    private static Figures figures(Reports reports) {
        Figures figures = new Figures();
        copy(reports, Report.POSITIONS, "account series", "long short", figures);
        copy(reports, Report.CASH, "account kind currency", "amount", figures);
        copy(reports, Report.EXERCISES, "account series", "exercised assigned", figures);
        copy(
                reports,
                Report.MARGIN,
                "account currency",
                "scan inter_month spot inter_commodity_credit short_option_minimum option_value additional requirement",
                figures);
        copy(
                reports,
                Report.CALLS,
                "member side currency",
                "requirement cash non_cash call accrued shortfall",
                figures);
        return figures;
    }

    private static void copy(Reports reports, Report report, String keys, String columns, Figures figures) {
        String name = report.name().toLowerCase(Locale.ROOT);
        for (Map<String, String> cells : reports.rows(report)) {
            List<String> row = Stream.of(keys.split(" ")).map(cells::get).toList();
            for (String column : columns.split(" ")) {
                figures.add(name, row, column, new BigDecimal(cells.get(column)));
            }
            figures.add(name, row, "incomplete", incomplete(cells.get("complete")));
        }
    }

    private static BigDecimal incomplete(String complete) {
        return "no".equals(complete) ? BigDecimal.ONE : BigDecimal.ZERO;
    }
}
