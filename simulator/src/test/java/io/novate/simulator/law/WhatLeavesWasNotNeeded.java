package io.novate.simulator.law;

import io.novate.replay.reports.Report;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Law 3: what leaves was not needed. After a release, a close at the latest prices calls nothing from that collateral
 * account, apart from the close's own assignments, matching and additional margin.
 */
final class WhatLeavesWasNotNeeded implements Law {
    /** The latest event of each side of each delivery, which says what deposit that side still has to place. */
    private final Map<List<String>, Row> deliveries = new HashMap<>();

    @Override
    public void check(Applied command, Run run, Trials trials) {
        command.events("delivery-changed")
                .forEach(event -> deliveries.put(List.of(event.text("delivery"), event.text("direction")), event));
        List<String> source = Releases.source(command, run.before());
        if (source.isEmpty()) {
            return;
        }
        if (command.tookEffect()) {
            trials.run(() -> {
                checkNow(command, source, run, trials);
                if (!command.day().isEmpty() && !run.after().data().rulebook().is("withhold-losses", "no")) {
                    checkClose(command, source, run.after(), trials);
                }
            });
        } else if (command.isRejectedAs("insufficient-collateral")) {
            trials.refused();
        }
    }

    private void checkNow(Applied release, List<String> source, Run run, Trials trials) {
        for (Row call : run.after().liveCalls().values()) {
            trials.require(
                    !(call.collateralAccount().equals(source)
                            && call.is("status", "overdue")
                            && call.number("in_cash").signum() > 0),
                    "something leaves while a debt is overdue",
                    release.step(),
                    call);
        }
        for (Row balance : run.after().rows(Report.CALLS)) {
            if (balance.collateralAccount().equals(source)) {
                // Gains that are not posted do not count, so the call that goes by posted cash must be zero as well.
                trials.require(
                        balance.number("call").signum() == 0, "a release leaves a call", release.step(), balance);
                // The deposits may be part of the additional margin, so only the rest of the requirement is set aside.
                BigDecimal spare = balance.number("cash")
                        .add(balance.number("non_cash"))
                        .subtract(balance.number("requirement"))
                        .add(additional(run.after(), balance));
                BigDecimal deposits = unplacedDeposits(balance, run.after());
                trials.require(
                        spare.compareTo(deposits) >= 0,
                        "a release takes what a delivery deposit needs",
                        release.step(),
                        balance,
                        "deposits to place: " + deposits);
            }
        }
        trials.require(
                frozenGoods(run.after()) >= frozenGoods(run.before()),
                "a release takes goods that stand behind a tender or delivery",
                release.step());
    }

    private BigDecimal unplacedDeposits(Row balance, Replica market) {
        BigDecimal total = BigDecimal.ZERO;
        for (Row side : deliveries.values()) {
            // Goods stand for a seller's deposit as soon as they arrive, which sends no event for the delivery.
            boolean hasGoods = side.is("direction", "sell")
                    && market.rows(Report.VAULT).stream()
                            .anyMatch(goods -> goods.is("account", side.text("account")) && goods.count("frozen") > 0);
            if (side.is("state", "matched", "instructed", "confirmed")
                    && !hasGoods
                    && side.is("currency", balance.text("currency"))
                    && market.account(side.text("account")).collateralAccount().equals(balance.collateralAccount())) {
                total = total.add(side.number("deposit"));
            }
        }
        return total;
    }

    private static long frozenGoods(Replica market) {
        return market.rows(Report.VAULT).stream()
                .mapToLong(goods -> goods.count("frozen"))
                .sum();
    }

    private static void checkClose(Applied release, List<String> source, Replica market, Trials trials) {
        Replica copy = market.copy();
        Applied close = TrialClose.close(copy);
        for (Row balance : copy.rowsWithoutNight(Report.CALLS)) {
            if (!balance.collateralAccount().equals(source)
                    || balance.number("call").signum() == 0) {
                continue;
            }
            BigDecimal newAdditional = additional(copy, balance).subtract(additional(market, balance));
            if (balance.number("cash").signum() >= 0 && balance.number("call").compareTo(newAdditional) <= 0) {
                continue;
            }
            Set<String> causes = causes(close, source, copy);
            if (causes.contains("assignment") || causes.contains("delivery")) {
                throw new Incomparable("the close's own assignments or matching made a call");
            }
            trials.require(
                    false, "a close calls for what was released " + causes, release.step(), balance, copy.probes());
        }
    }

    private static BigDecimal additional(Replica market, Row balance) {
        return market.rows(Report.MARGIN).stream()
                .filter(portfolio -> portfolio.balance().equals(balance.balance()))
                .map(portfolio -> portfolio.number("additional"))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** Names what a close did to a collateral account, besides variation and premium. */
    private static Set<String> causes(Applied close, List<String> source, Replica market) {
        Set<String> causes = new TreeSet<>();
        close.outcome().events().forEach(line -> {
            Row event = new Row(line.values());
            if (market.account(event.text("account")).collateralAccount().equals(source)) {
                switch (line.verb()) {
                    case "exercise-settled" -> causes.add(event.count("assigned") > 0 ? "assignment" : "exercise");
                    case "delivery-changed" -> causes.add("delivery");
                    case "rebooked", "position-deducted" -> causes.add(event.text("cause"));
                    // A close fines only the odd lots that its matching leaves.
                    case "cash-posted" -> causes.add(event.is("kind", "fine") ? "delivery" : event.text("kind"));
                    default -> {}
                }
            }
        });
        causes.removeAll(Set.of("variation", "close-out", "premium"));
        return causes;
    }
}
