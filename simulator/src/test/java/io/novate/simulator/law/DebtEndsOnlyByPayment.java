package io.novate.simulator.law;

import io.novate.replay.reports.Report;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Law 4: a debt ends only by payment or a posted credit, and no later call puts off its deadline. The margin part of a
 * call ends when the risk or a mistaken mark does, but not by a gain that is not posted.
 */
final class DebtEndsOnlyByPayment implements Law {
    /** The debts that have been called and not paid, oldest first, by member, side and currency. */
    private final Map<List<String>, List<Debt>> debts = new HashMap<>();

    /** A debt's deadline is null if it is not known: a call shows only the earliest of its deadlines. */
    private record Debt(BigDecimal amount, Instant due) {}

    @Override
    public void check(Applied command, Run run, Trials trials) {
        if (!command.tookEffect()) {
            return;
        }
        if (command.is("cancel-trade", "cancel-series")) {
            checkLapsedCallsReturn(command, run, trials);
        }
        Set<List<String>> balances =
                new LinkedHashSet<>(run.before().liveCalls().keySet());
        balances.addAll(run.after().liveCalls().keySet());
        if (command.is("close-day", "intraday-call")) {
            run.after().rows(Report.CALLS).stream()
                    .filter(row -> row.number("cash").signum() < 0)
                    .forEach(row -> balances.add(row.balance()));
        }
        for (List<String> balance : balances) {
            Row earlier = run.before().liveCalls().getOrDefault(balance, Row.EMPTY);
            Row call = run.after().liveCalls().getOrDefault(balance, Row.EMPTY);
            trials.run(() -> {
                followDebts(command, balance, earlier, call, run.after());
                checkDebts(command, debts.get(balance), call, trials);
                checkMarginPart(command, balance, earlier, call, run, trials);
            });
        }
    }

    /** A trade that is cancelled cannot have ended a call. */
    private static void checkLapsedCallsReturn(Applied cancellation, Run run, Trials trials) {
        for (Row lapsed : run.before().rows(Report.PAYMENTS, "status", "lapsed")) {
            Row before = run.before().balance(lapsed.balance());
            Row after = run.after().balance(lapsed.balance());
            if (before.number("accrued").signum() <= 0
                    && after.number("shortfall").compareTo(before.number("shortfall")) > 0) {
                trials.run(() -> trials.require(
                        run.after().liveCalls().containsKey(lapsed.balance()),
                        "a cancelled trade has ended a call",
                        cancellation.step(),
                        lapsed));
            }
        }
    }

    private void followDebts(Applied command, List<String> balance, Row earlier, Row call, Replica market) {
        List<Debt> owed = debts.computeIfAbsent(balance, key -> new ArrayList<>());
        BigDecimal credit = credit(command, balance);
        while (credit.signum() > 0 && !owed.isEmpty()) {
            Debt oldest = owed.remove(0);
            if (oldest.amount.compareTo(credit) > 0) {
                owed.add(0, new Debt(oldest.amount.subtract(credit), oldest.due));
            }
            credit = credit.subtract(oldest.amount);
        }
        if (command.is("holiday", "extend-call")) {
            owed.replaceAll(debt -> new Debt(debt.amount, null));
        }
        boolean calls = command.is("close-day")
                || (command.is("intraday-call") && command.keys().is("member", "", balance.get(0)));
        BigDecimal uncalled =
                calls ? market.balance(balance).number("cash").negate().subtract(total(owed)) : null;
        if (calls && uncalled.signum() > 0) {
            boolean hasOwnDeadline = call.is("due_amount", call.text("outstanding"))
                    && (!earlier.has("call") || !earlier.is("due", call.text("due")));
            owed.add(new Debt(uncalled, hasOwnDeadline ? due(call) : null));
        }
    }

    /** Returns what a command credited. A close's postings are one settlement, so they are netted. */
    private static BigDecimal credit(Applied command, List<String> balance) {
        return command.events("cash-posted").stream()
                .filter(posting -> posting.balance().equals(balance))
                .map(posting -> posting.number("amount"))
                .filter(amount -> command.is("close-day") || amount.signum() > 0)
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .max(BigDecimal.ZERO);
    }

    private static void checkDebts(Applied command, List<Debt> owed, Row call, Trials trials) {
        trials.require(
                call.number("outstanding").min(call.number("in_cash")).compareTo(total(owed)) >= 0,
                "a debt is no longer called after " + command.verb(),
                command.step(),
                owed,
                call);
        Instant now = Instant.EPOCH.plusNanos(command.step().timeNs());
        for (Debt debt : owed) {
            if (debt.due != null) {
                trials.require(
                        call.has("due") && !due(call).isAfter(debt.due),
                        "a debt's deadline is put off by " + command.verb(),
                        command.step(),
                        debt,
                        call);
                trials.require(
                        !command.is("clock") || now.isBefore(debt.due) || call.is("status", "overdue"),
                        "a debt is not overdue after its deadline",
                        command.step(),
                        debt,
                        call);
            }
        }
    }

    private static void checkMarginPart(
            Applied command, List<String> balance, Row earlier, Row call, Run run, Trials trials) {
        Row now = run.after().balance(balance);
        BigDecimal needed = needed(now);
        trials.require(
                !call.is("status", "overdue")
                        || needed.signum() > 0
                        || isIncomplete(run.after(), balance)
                        || neededByClose(run.after(), balance).signum() > 0,
                "a call is overdue although nothing is needed, after " + command.verb(),
                command.step(),
                call,
                now);
        if (!earlier.has("call") || command.is("cancel-call")) {
            return;
        }
        BigDecimal lodged =
                now.number("non_cash").subtract(run.before().balance(balance).number("non_cash"));
        BigDecimal paid = credit(command, balance).add(lodged.max(BigDecimal.ZERO));
        BigDecimal least = earlier.number("outstanding").subtract(paid).min(needed);
        trials.require(
                call.number("outstanding").compareTo(least) >= 0
                        || call.number("outstanding").compareTo(neededByClose(run.after(), balance)) >= 0,
                "a call is lowered without payment by " + command.verb(),
                command.step(),
                earlier,
                call,
                now);
        boolean unpaid = paid.signum() == 0 && call.number("outstanding").compareTo(earlier.number("outstanding")) >= 0;
        if (unpaid
                && !hidesAFall(command, earlier, call, run)
                && earlier.has("due")
                && !call.is("status", "held")
                && !command.is("holiday", "extend-call")) {
            trials.require(
                    call.has("due") && !due(call).isAfter(due(earlier)),
                    "a call's deadline is put off by " + command.verb(),
                    command.step(),
                    earlier,
                    call);
        }
    }

    /** A held call's amount hides a fall in the call that is due. So does a new call whose margin part ends at once. */
    private static boolean hidesAFall(Applied command, Row earlier, Row call, Run run) {
        boolean held = run.after().rows(Report.PAYMENTS).stream()
                .anyMatch(row -> row.balance().equals(earlier.balance()) && row.is("status", "held"));
        return (held && !command.events("call-changed").isEmpty())
                || (!call.is("call", earlier.text("call"))
                        && call.number("amount").compareTo(call.number("outstanding")) > 0);
    }

    /** Returns what a balance lacks, counting the day's losses but not its gains. */
    private static BigDecimal needed(Row balance) {
        return balance.number("call").max(balance.number("shortfall"));
    }

    /** Returns what a balance lacks without the night session's trades, which a close's calls leave out. */
    private static BigDecimal neededByClose(Replica market, List<String> balance) {
        return market.rowsWithoutNight(Report.CALLS).stream()
                .filter(row -> row.balance().equals(balance))
                .map(DebtEndsOnlyByPayment::needed)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static boolean isIncomplete(Replica market, List<String> balance) {
        return market.rows(Report.CALLS).stream()
                .anyMatch(row -> row.collateralAccount().equals(balance.subList(0, 2)) && row.is("complete", "no"));
    }

    private static Instant due(Row call) {
        return call.has("due") ? Instant.parse(call.text("due")) : null;
    }

    private static BigDecimal total(List<Debt> owed) {
        return owed.stream().map(Debt::amount).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
