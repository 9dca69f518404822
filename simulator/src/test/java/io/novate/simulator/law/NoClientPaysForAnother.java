package io.novate.simulator.law;

import io.novate.replay.reports.Report;
import io.novate.simulator.run.SeededRandom;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Law 2, in a default: one client account's resources never go to another, or to the house side. */
final class NoClientPaysForAnother implements Law {
    @Override
    public void check(Applied command, Run run, Trials trials) {
        if (!command.tookEffect()) {
            return;
        }
        if (command.is("declare-default")) {
            checkAnothersLoss(command, run, trials);
            List<Row> stakes = run.before()
                    .rows(Report.CLIENT_MONEY, "member", command.keys().text("member"));
            // A debt from before an upgrade names nobody, and is shared like the rest.
            boolean sharesDebt = stakes.stream()
                    .anyMatch(any -> !any.has("account") && any.number("total").signum() < 0);
            stakes.stream()
                    .filter(own -> own.has("account") && !sharesDebt)
                    .forEach(own -> checkOwnMoneyStays(command, own, run, trials));
        }
        // A corporate action restates shares, and an operator's stated share is a recorded decision.
        if (!command.is("corporate-action")
                && !command.keys().has("share")
                && (run.before().hasDefaults() || command.is("close-account"))) {
            run.before().rows(Report.CLIENT_MONEY).stream()
                    .filter(own -> own.has("account")
                            && (command.is("close-account") || run.before().isInDefault(own.text("member"))))
                    .forEach(own -> checkOwnMoneyStays(command, own, run, trials));
        }
        if (command.is("place-deposit", "pay-delivery")) {
            trials.run(() -> checkNamedCollateralIsLeft(command, run, trials));
        }
    }

    /** What a client spends is not what other clients have lodged in their own names. */
    private static void checkNamedCollateralIsLeft(Applied command, Run run, Trials trials) {
        Row account = run.before().account(command.keys().text("account"));
        if (!account.is("side", "client")) {
            return;
        }
        Row delivery = run.before().row(Report.DELIVERIES, "id", command.keys().text("delivery"));
        BigDecimal usable = BigDecimal.ZERO;
        BigDecimal own = BigDecimal.ZERO;
        for (Row stake : run.before().rows(Report.CLIENT_MONEY, "member", account.text("member"))) {
            if (stake.is("kind", "cash") && stake.is("asset", delivery.text("currency"))) {
                boolean others = stake.has("account")
                        && !run.before().sameClient(stake.text("account"), account.text("account"));
                own = own.add(
                        stake.is("account", "", account.text("account"))
                                ? stake.number("total").max(BigDecimal.ZERO)
                                : BigDecimal.ZERO);
                usable = usable.add(stake.number("total"))
                        .subtract(
                                others
                                        ? stake.number("total")
                                                .min(stake.number("lodged"))
                                                .max(BigDecimal.ZERO)
                                        : BigDecimal.ZERO);
            }
        }
        BigDecimal spent = Row.sum(
                        command.events("cash-posted").stream()
                                .filter(posting -> posting.is("account", account.text("account"))
                                        && posting.is("kind", "delivery-deposit", "delivery-amount"))
                                .toList(),
                        "amount")
                .negate();
        trials.require(
                spent.signum() <= 0
                        || spent.compareTo(usable.max(own)) <= 0
                        || run.before().isInDefault(account.text("member")),
                "a client spends another client's money",
                command.step(),
                "it could use " + usable);
    }

    /** One client is closed out at the day's price on one copy, and ruinously on another. Then another is ported. */
    private static void checkAnothersLoss(Applied declaration, Run run, Trials trials) {
        SeededRandom random = new SeededRandom(declaration.step().seed(), "clients");
        List<Row> held =
                random
                        .shuffled(run.after()
                                .rows(
                                        Report.POSITIONS,
                                        "member",
                                        declaration.keys().text("member")))
                        .stream()
                        .filter(row -> row.is("side", "client"))
                        .toList();
        held.stream()
                .filter(row ->
                        !run.after().sameClient(row.text("account"), held.get(0).text("account")))
                .findFirst()
                .ifPresent(other -> trials.run(() -> comparePorts(
                        held.get(0), other.text("account"), run.after().copy(), trials)));
    }

    private static void comparePorts(Row loser, String ported, Replica start, Trials trials) {
        TrialClose.prepare(start, new MarketData(start.data()));
        String taker = start.newAccount("house");
        String to = start.newPortTarget(ported);
        String series = loser.text("series");
        BigDecimal price = start.data().latestPrice(series);
        if (price == null) {
            throw new Incomparable("a series has no price");
        }
        BigDecimal ruinous = loser.count("long") > loser.count("short")
                ? price.min(BigDecimal.ZERO)
                : price.abs().multiply(BigDecimal.valueOf(3));
        List<Map<String, BigDecimal>> taken = new ArrayList<>();
        Replica copy = start;
        for (BigDecimal closedAt : List.of(price, ruinous)) {
            copy = start.copy();
            Applied closeOut = copy.send(
                    "close-out id=# account=? series=? to=? price=?", loser.text("account"), series, taker, closedAt);
            TrialClose.close(copy);
            TrialClose.prepare(copy, new MarketData(copy.data()));
            if (!closeOut.tookEffect()
                    || !copy.send("port id=# from=? to=?", ported, to).tookEffect()) {
                throw new Incomparable("a client cannot be closed out or ported");
            }
            taken.add(copy.holdings(to));
        }
        trials.require(
                taken.get(0).equals(taken.get(1)),
                "one client's loss changes what another takes along",
                taken,
                copy.probes());
    }

    /** A client's own money falls only by what is posted to that client, or by a command that names it. */
    private static void checkOwnMoneyStays(Applied command, Row own, Run run, Trials trials) {
        String account = own.text("account");
        BigDecimal expected = own.number("total");
        if (own.is("kind", "cash")) {
            expected = expected.add(Row.sum(
                    command.events("cash-posted").stream()
                            .filter(posting ->
                                    posting.is("member", own.text("member")) && posting.is("account", account))
                            .filter(posting -> posting.is("currency", own.text("asset")))
                            .toList(),
                    "amount"));
        }
        BigDecimal left = Row.sum(
                run.after().rows(Report.CLIENT_MONEY, "account", account).stream()
                        .filter(row -> row.texts("asset", "kind").equals(own.texts("asset", "kind")))
                        .toList(),
                "total");
        if (left.compareTo(expected) < 0 && !isItsOwnBusiness(command, own, run)) {
            trials.require(
                    false, command.verb() + " takes a client's own money", command.step(), own, "it has " + left);
        }
    }

    private static boolean isItsOwnBusiness(Applied command, Row own, Run run) {
        String account = own.text("account");
        return command.keys().is("from", account)
                || run.before().sharesMargin(account)
                || !run.after().account(account).is("member", own.text("member"))
                || (command.keys().is("account", account) && !command.is("close-account"))
                || command.events("obligation-changed").stream().anyMatch(event -> event.is("account", account))
                || (command.is("sell-collateral", "withdraw", "substitute", "settle-in-kind")
                        && !command.keys().has("account"))
                || (command.is("waterfall")
                        && run.before().rows(Report.CLIENT_MONEY, "account", account).stream()
                                .anyMatch(row -> row.number("total").signum() < 0));
    }
}
