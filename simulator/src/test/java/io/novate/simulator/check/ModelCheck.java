package io.novate.simulator.check;

import io.novate.codecs.KebabCase;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.schema.TextLine;
import io.novate.replay.reports.Report;
import io.novate.simulator.model.Command;
import io.novate.simulator.model.EngineChoices;
import io.novate.simulator.model.Model;
import io.novate.simulator.model.Prediction;
import io.novate.simulator.model.ReportFigures;
import io.novate.simulator.model.Verdict;
import io.novate.simulator.run.Coverage;
import io.novate.simulator.run.Outcome;
import io.novate.simulator.run.Reports;
import io.novate.simulator.run.Step;
import io.novate.simulator.run.Violation;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares the engine with the model after each command, until the engine accepts a command that is not modelled. */
final class ModelCheck {
    /** The commands whose comparisons the summary counts one by one. */
    private static final Set<String> COUNTED = Set.of(
            "cancel-trade",
            "transfer",
            "amend-trade",
            "split-trade",
            "average-price",
            "give-up",
            "take-up",
            "cancel-offer",
            "close-out",
            "corporate-action",
            "place-deposit",
            "pay-delivery",
            "report-default",
            "enforce-default",
            "sell-goods",
            "cover-call",
            "settle-stock",
            "buy-in",
            "sell-shares",
            "compensate-stock",
            "refund",
            "top-up",
            "declare-default",
            "port",
            "award",
            "sell-collateral",
            "waterfall",
            "recover");

    private final Model model;
    private final Coverage coverage;
    private boolean following = true;

    ModelCheck(RulesVersion startingRules, Coverage coverage) {
        this.model = new Model(startingRules.number());
        this.coverage = coverage;
    }

    void check(Step step, Outcome outcome, Reports reports) {
        if (!following) {
            return;
        }
        String verb = step.line().verb();
        Command command = command(step);
        Prediction prediction = model.predict(
                command,
                new EngineChoices(
                        assignments(outcome),
                        compensation(outcome),
                        matches(outcome),
                        obligations(reports),
                        defaulters(reports),
                        damages(outcome),
                        clientMoney(reports),
                        writtenOff(reports)));
        checkVerdict(command, prediction, outcome);
        if (!outcome.tookEffect()) {
            return;
        }
        if (prediction.verdict() == Verdict.NOT_MODELLED) {
            following = false;
            coverage.add("runs that left the model", 1);

            return;
        }
        prediction.effect().run();
        if (COUNTED.contains(verb)) {
            coverage.add(verb + " commands compared with the model", 1);
        }
        compare(model.figures(true), figures(reports), verb);
        if (verb.equals("trade")) {
            compare(model.acknowledgement(), acknowledgement(outcome.answer()), verb);
        } else if (verb.equals("close-day")) {
            reports.state().statements().withoutNight(() -> compare(model.figures(false), figures(reports), verb));
            coverage.add("closes compared with the model", 1);
        }
    }

    boolean wouldLeaveModel(Step step) {
        return following && model.predict(command(step), EngineChoices.NONE).verdict() == Verdict.NOT_MODELLED;
    }

    private static Command command(Step step) {
        return new Command(
                step.line().verb(),
                step.line().values(),
                KebabCase.of(step.sender().role()),
                step.sender().member());
    }

    private void checkVerdict(Command command, Prediction prediction, Outcome outcome) {
        Verdict actual =
                outcome.isRejected() ? Verdict.REJECTED : outcome.tookEffect() ? Verdict.ACCEPTED : Verdict.DUPLICATE;
        Verdict expected = prediction.verdict();
        String reason = outcome.answer().values().getOrDefault("reason", "");
        if (expected == actual) {
            coverage.add("verdicts predicted by the model", 1);
        } else if (expected == Verdict.UNDECIDED || expected == Verdict.NOT_MODELLED) {
            coverage.add("verdicts that the model left open", 1);
        } else if (expected == Verdict.ACCEPTED && isAllowedOverflow(reason, command)) {
            coverage.add("overflow rejections allowed near a limit", 1);
        } else {
            throw new Violation(
                    "the model has " + command.verb() + " " + KebabCase.of(expected) + " (" + prediction.why()
                            + "), the engine " + KebabCase.of(actual) + " " + reason,
                    outcome.answer().toString());
        }
    }

    private boolean isAllowedOverflow(String reason, Command command) {
        return reason.equals("overflow") && model.mayOverflow(command);
    }

    private void compare(ReportFigures expected, ReportFigures actual, String verb) {
        List<String> differences = model.comparable(expected).differences(model.comparable(actual));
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

    private static List<EngineChoices.Match> matches(Outcome outcome) {
        Map<Long, Map<String, TextLine>> sides = new TreeMap<>();
        outcome.events().stream()
                .filter(event -> event.verb().equals("delivery-changed")
                        && event.get("state").equals("matched"))
                .forEach(event -> sides.computeIfAbsent(Long.valueOf(event.get("delivery")), none -> new HashMap<>())
                        .put(event.get("direction"), event));
        return sides.values().stream()
                .map(pair -> new EngineChoices.Match(
                        Long.parseLong(pair.get("sell").get("delivery")),
                        pair.get("sell").get("series"),
                        pair.get("sell").get("account"),
                        pair.get("buy").get("account"),
                        Long.parseLong(pair.get("sell").get("qty"))))
                .toList();
    }

    private static Map<List<String>, Long> obligations(Reports reports) {
        return reports.rows(Report.OBLIGATIONS).stream()
                .collect(Collectors.toMap(
                        row -> List.of(
                                row.get("account"),
                                row.get("series"),
                                row.get("shares").startsWith("-") ? "sell" : "buy"),
                        row -> Long.valueOf(row.get("id")),
                        Math::max));
    }

    private static Map<Long, String> defaulters(Reports reports) {
        return reports.rows(Report.DELIVERIES).stream()
                .filter(row -> row.get("state").equals("defaulted"))
                .collect(Collectors.toMap(row -> Long.valueOf(row.get("id")), row -> row.get("defaulter")));
    }

    private static BigDecimal damages(Outcome outcome) {
        return outcome.events().stream()
                .filter(event ->
                        event.verb().equals("cash-posted") && event.get("kind").equals("damages"))
                .map(event -> new BigDecimal(event.get("amount")))
                .reduce(BigDecimal.ZERO, BigDecimal::max);
    }

    private static Map<List<String>, BigDecimal> clientMoney(Reports reports) {
        return reports.rows(Report.CLIENT_MONEY).stream()
                .collect(Collectors.toMap(
                        row -> List.of(row.get("account"), row.get("asset"), row.get("kind")),
                        row -> new BigDecimal(row.get("total")),
                        BigDecimal::add));
    }

    private static Map<String, BigDecimal> writtenOff(Reports reports) {
        return reports.rows(Report.WATERFALL).stream()
                .filter(row -> row.get("layer").equals("written-off"))
                .collect(Collectors.toMap(row -> row.get("defaulter"), row -> new BigDecimal(row.get("used"))));
    }

    private static Map<String, BigDecimal> compensation(Outcome outcome) {
        return outcome.events().stream()
                .filter(event ->
                        event.verb().equals("cash-posted") && event.get("kind").equals("compensation"))
                .collect(Collectors.toMap(
                        event -> event.get("account"), event -> new BigDecimal(event.get("amount")), BigDecimal::add));
    }

    private static ReportFigures acknowledgement(TextLine answer) {
        ReportFigures figures = new ReportFigures();
        for (String side : List.of("buyer", "seller")) {
            figures.add("answer", List.of(side), "requirement", new BigDecimal(answer.get(side + "-requirement")));
            figures.add("answer", List.of(side), "incomplete", incomplete(answer.get(side + "-complete")));
        }
        return figures;
    }

    private static ReportFigures figures(Reports reports) {
        ReportFigures figures = new ReportFigures();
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
        copy(
                reports,
                Report.DELIVERIES,
                "id seller buyer state defaulter",
                "qty amount seller_deposit buyer_deposit unpaid_damages",
                figures);
        copy(reports, Report.VAULT, "account product", "conforming frozen non_conforming", figures);
        copy(reports, Report.OBLIGATIONS, "id account due state", "shares amount pledged", figures);
        copy(reports, Report.CLIENT_MONEY, "member account asset kind", "total", figures);
        copy(reports, Report.CONTRIBUTIONS, "member", "initial required cash non_cash outstanding excess", figures);
        copy(reports, Report.RESERVE_FUND, "", "exposure required_size", figures);
        copy(reports, Report.WATERFALL, "defaulter layer member", "available used recovered", figures);
        return figures;
    }

    private static void copy(Reports reports, Report report, String keys, String columns, ReportFigures figures) {
        String name = report.name().toLowerCase(Locale.ROOT).replace('_', '-');
        for (Map<String, String> cells : reports.rows(report)) {
            List<String> row = Stream.of(keys.split(" "))
                    .filter(key -> !key.isEmpty())
                    .map(cells::get)
                    .toList();
            for (String column : columns.split(" ")) {
                if (isCompared(report, cells, column)) {
                    figures.add(name, row, column, new BigDecimal(cells.get(column)));
                }
            }
            if (report != Report.RESERVE_FUND) {
                figures.add(name, row, "incomplete", incomplete(cells.get("complete")));
            }
        }
    }

    /** Leaves out figures that only describe the past. What they led to is compared in the other reports. */
    private static boolean isCompared(Report report, Map<String, String> cells, String column) {
        String layer = cells.getOrDefault("layer", "");
        return !cells.get(column).isEmpty()
                && !(report == Report.OBLIGATIONS && cells.get("state").equals("settled"))
                && !layer.equals("defaulter-collateral")
                && !(layer.equals("written-off") && column.equals("available"));
    }

    private static BigDecimal incomplete(String complete) {
        return "no".equals(complete) ? BigDecimal.ONE : BigDecimal.ZERO;
    }
}
