package io.novate.simulator.law;

import io.novate.replay.reports.Report;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Law 6, in a default: a client takes along its goods, its deliveries with their deposits, and its pending shares. */
final class PortLeavesNothingBehind implements Law {
    @Override
    public void check(Applied command, Run run, Trials trials) {
        if (command.is("close-day") && command.tookEffect() && run.after().hasDefaults()) {
            checkNoCashIsLeft(command, run, trials);
        }
        if (command.is("port") && command.tookEffect()) {
            String to = command.keys().text("to");
            compare(command, List.of(command.keys().text("from"), to), to, run, trials);
        } else if (command.is("change-clearer") && command.tookEffect()) {
            command.events("clearer-changed").stream()
                    .map(event -> event.text("account"))
                    .distinct()
                    .forEach(account -> compare(command, List.of(account), account, run, trials));
        }
    }

    private static void compare(Applied command, List<String> sources, String target, Run run, Trials trials) {
        Map<String, BigDecimal> before = business(run.before(), sources);
        Map<String, BigDecimal> after = business(run.after(), List.of(target));
        trials.run(() -> trials.require(
                before.equals(after),
                command.verb() + " leaves goods, deliveries or shares behind",
                command.step(),
                before,
                after));
    }

    private static Map<String, BigDecimal> business(Replica market, List<String> accounts) {
        Map<String, BigDecimal> held = new TreeMap<>();
        for (String account : accounts) {
            for (Row goods : market.rows(Report.VAULT, "account", account)) {
                add(held, "goods " + goods.texts("product", "vault"), goods, "conforming", "non_conforming");
            }
            for (String side : List.of("seller", "buyer")) {
                market.rows(Report.DELIVERIES, side, account).stream()
                        .filter(row -> !row.is("state", "settled", "released", "enforced"))
                        .forEach(row -> add(held, side + row.texts("id", "state"), row, "qty", side + "_deposit"));
            }
            market.rows(Report.OBLIGATIONS, "account", account).stream()
                    .filter(row -> !row.is("state", "settled"))
                    .forEach(row -> add(held, "obligation " + row.text("id"), row, "shares", "amount", "pledged"));
        }
        held.values().removeIf(figure -> figure.signum() == 0);
        return held;
    }

    private static void add(Map<String, BigDecimal> held, String what, Row row, String... columns) {
        for (String column : columns) {
            held.merge(what + " " + column, row.number(column), BigDecimal::add);
        }
    }

    /** Once its day has closed, a ported account neither has nor owes anything. */
    private static void checkNoCashIsLeft(Applied close, Run run, Trials trials) {
        for (Applied port : run.history()) {
            if (port.is("port") && port.tookEffect() && port.day().equals(close.day())) {
                List<Row> left = run.after()
                        .rows(Report.CLIENT_MONEY, "account", port.keys().text("from"));
                trials.run(() -> trials.require(
                        left.stream().allMatch(own -> own.number("total").signum() == 0),
                        "a port leaves a client's money behind",
                        port.step(),
                        left));
            }
        }
    }
}
