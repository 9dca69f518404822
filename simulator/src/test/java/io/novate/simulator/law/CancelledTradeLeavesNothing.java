package io.novate.simulator.law;

import io.novate.replay.reports.Report;
import io.novate.simulator.run.Step;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Law 1: a cancelled trade leaves nothing. After a close, each account has the cash, positions and denials that it
 * has in a twin without the trade and without the cancellation.
 */
final class CancelledTradeLeavesNothing implements Law {
    @Override
    public void check(Applied command, Run run, Trials trials) {
        if (!command.is("cancel-trade", "cancel-series") || command.keys().is("check", "yes")) {
            return;
        }
        if (!command.tookEffect()) {
            if (command.outcome().answer().toString().contains("adjust-cash")) {
                trials.refused();
            }
            return;
        }
        Set<List<String>> trades = command.events("trade-changed").stream()
                .filter(part -> part.is("state", "cancelled"))
                .map(part -> List.of(part.text("trade-date"), part.text("trade")))
                .collect(Collectors.toSet());
        Predicate<Applied> isCancelled = earlier -> earlier.is("trade")
                && trades.contains(List.of(earlier.tradeDate(), earlier.keys().text("id")));
        int first = run.indexOf(isCancelled);
        checkWithdrawalsStand(command, run, trials);
        if (!trades.isEmpty() && !run.isBeforeLaws(first)) {
            trials.run(() -> compare(command, run, new TwinWithoutTrades(run, first, trades).replay(), trials));
        }
    }

    /** The twin cannot show this, because it may have the notice in an account that the withdrawal does not name. */
    private static void checkWithdrawalsStand(Applied cancellation, Run run, Trials trials) {
        for (Row change : cancellation.events("notice-changed")) {
            String id = change.text("notice");
            int withdrawal = run.indexOf(
                    earlier -> TwinWithoutTrades.withdrawnBy(earlier).equals(id));
            if (withdrawal < run.history().size() && !run.before().hasNotice(id)) {
                trials.run(() -> trials.require(
                        run.rewoundTo(withdrawal + 1).hasNotice(id),
                        "a cancellation brings back a notice that was withdrawn",
                        cancellation.step(),
                        change));
            }
        }
    }

    private static void compare(Applied cancellation, Run run, Replica twin, Trials trials) {
        Replica real = run.after().copy();
        MarketData prices = new MarketData(real.data());
        Step realClose = TrialClose.prepare(real, prices);
        List<Row> held = real.rowsWithoutNight(Report.POSITIONS);
        Applied closed = TrialClose.requireClosed(real.apply(realClose));
        Step twinClose = new Assignments(closed, held).repeatIn(twin, TrialClose.prepare(twin, prices));
        TrialClose.requireClosed(twin.apply(twinClose));

        Map<String, String> groups = successors(run, real, twin);
        Map<String, BigDecimal> expected = holdings(twin, groups);
        Map<String, BigDecimal> actual = holdings(real, groups);
        if (!expected.equals(actual)) {
            Map<String, BigDecimal> same = new HashMap<>(expected);
            same.entrySet().retainAll(actual.entrySet());
            expected.keySet().removeAll(same.keySet());
            actual.keySet().removeAll(same.keySet());
            boolean onlyCash = (expected.keySet() + " " + actual.keySet()).indexOf(" in ") < 0;
            trials.require(
                    false,
                    "a cancelled trade leaves " + (onlyCash ? "cash" : "positions"),
                    cancellation.step(),
                    "without the trade:      " + expected,
                    "after its cancellation: " + actual,
                    real.probes());
        }
    }

    /**
     * Groups each closed account with its successors: the accounts that took its positions or can take them, and the
     * suspense accounts on its side. Returns the name of the group of each account that is in one.
     */
    private static Map<String, String> successors(Run run, Replica real, Replica twin) {
        Map<String, String> groups = new HashMap<>();
        List<Row> accounts = List.of(real, twin).stream()
                .flatMap(market -> market.rows(Report.ACCOUNTS).stream())
                .toList();
        for (Row closed : real.rows(Report.ACCOUNTS)) {
            if (!closed.is("open", "no")) {
                continue;
            }
            String id = closed.text("account");
            for (Row other : accounts) {
                boolean takesOver = other.is("type", "suspense")
                        || (closed.has("trader") && other.is("type", "house", "market-maker") && !other.has("trader"));
                if (takesOver && other.collateralAccount().equals(closed.collateralAccount())) {
                    join(groups, id, other.text("account"));
                }
            }
            run.history().stream()
                    .filter(port -> port.is("port") && port.keys().is("from", id))
                    .forEach(port -> join(groups, id, port.keys().text("to")));
        }
        return groups;
    }

    private static void join(Map<String, String> groups, String a, String b) {
        String first = groups.computeIfAbsent(a, id -> id);
        String second = groups.computeIfAbsent(b, id -> id);
        if (!first.equals(second)) {
            groups.replaceAll(
                    (id, group) -> group.equals(first) || group.equals(second) ? first + "+" + second : group);
        }
    }

    /** Returns each account's cash, contracts and denials. A group is netted, as its accounts may differ in kind. */
    private static Map<String, BigDecimal> holdings(Replica market, Map<String, String> groups) {
        Map<String, BigDecimal> holdings = new TreeMap<>();
        market.tradingCash()
                .forEach((key, amount) -> holdings.merge(
                        groups.getOrDefault(key.get(0), key.get(0)) + " " + key.get(1), amount, BigDecimal::add));
        for (Row row : market.rows(Report.POSITIONS)) {
            String account = row.text("account");
            String series = " in " + row.text("series");
            if (groups.containsKey(account) && market.account(account).is("open", "yes")) {
                BigDecimal net = row.number("long").subtract(row.number("short"));
                holdings.merge(groups.get(account) + " net" + series, net, BigDecimal::add);
            } else if (groups.containsKey(account)) {
                holdings.put(account + ", which is closed," + series, BigDecimal.ONE);
            } else {
                holdings.put(account + " long" + series, row.number("long"));
                holdings.put(account + " short" + series, row.number("short"));
            }
        }
        market.denials().forEach((key, qty) -> {
            if (!groups.containsKey(key.get(0))) {
                holdings.put(key.get(0) + " denied in " + key.get(1), BigDecimal.valueOf(qty));
            }
        });
        holdings.values().removeIf(amount -> amount.signum() == 0);
        return holdings;
    }
}
