package io.novate.simulator.law;

import io.novate.replay.reports.Report;
import io.novate.simulator.run.SeededRandom;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Law 10: a default's accounts are struck when it is declared. Ports and close-outs give the same in any order, what
 * joins the fund afterwards bears nothing, and nothing adds to a settled default.
 */
final class DefaultIsStruckAtDeclaration implements Law {
    /** The contributions report at each declaration, by defaulter. */
    private final Map<String, List<Row>> contributions = new HashMap<>();

    /** Ports an account, or closes it out, into another. */
    private record Exit(String account, String to, boolean port) {}

    @Override
    public void check(Applied command, Run run, Trials trials) {
        if (!command.tookEffect()) {
            if (command.is("cancel-trade", "cancel-series") && command.isRejectedAs("member-in-default")) {
                trials.refused();
            }
            return;
        }
        String member = command.keys().text("member");
        if (command.is("declare-default")) {
            contributions.put(member, run.after().rows(Report.CONTRIBUTIONS));
            trials.run(() -> checkAnyOrder(command, member, run.after().copy(), trials));
        } else if (command.is("waterfall") && contributions.containsKey(member)) {
            trials.run(() -> checkSurvivors(command, new Layers(run.after(), member), run, trials));
        }
        run.before().rows(Report.WATERFALL).stream()
                .map(row -> row.text("defaulter"))
                .distinct()
                .forEach(settled -> checkNothingAdded(command, settled, run, trials));
    }

    private static void checkAnyOrder(Applied declaration, String member, Replica first, Trials trials) {
        SeededRandom random = new SeededRandom(declaration.step().seed(), "order");
        TrialClose.prepare(first, new MarketData(first.data()));
        List<Exit> exits = new ArrayList<>();
        for (String account : first.accountsOf(member)) {
            if (first.row(Report.POSITIONS, "account", account).has("series")) {
                boolean port = first.account(account).is("side", "client") && random.chance(0.6);
                exits.add(new Exit(account, port ? first.newPortTarget(account) : first.newAccount("house"), port));
            }
        }
        List<String> alone = first.accountsOf(member).stream()
                .filter(account -> !first.sharesMargin(account))
                .toList();
        Replica second = first.copy();
        List<Boolean> accepted = exits.stream().map(exit -> send(exit, first)).toList();
        for (Exit exit : random.shuffled(exits)) {
            changeTheFund(second, member, random);
            trials.require(
                    send(exit, second) == accepted.get(exits.indexOf(exit)),
                    "the order of ports and close-outs decides which are accepted",
                    exit,
                    second.probes());
        }
        changeTheFund(second, member, random);
        Layers expected = new DefaultProcedure(first, member).finish();
        Layers actual = new DefaultProcedure(second, member).finish();
        // A client's collateral goes with the last of its accounts, so only its other figures can be compared.
        for (Exit exit :
                exits.stream().filter(any -> alone.contains(any.account)).toList()) {
            trials.require(
                    first.holdings(exit.to).equals(second.holdings(exit.to)),
                    "what a client takes along depends on the order of ports and close-outs",
                    first.holdings(exit.to) + " " + first.probes(),
                    second.holdings(exit.to) + " " + second.probes());
        }
        trials.require(
                // The order decides which of a client's accounts shows a cost, but never who else pays.
                exits.stream().allMatch(exit -> alone.contains(exit.account))
                        ? expected.shares().equals(actual.shares())
                        : expected.laterShares().equals(actual.laterShares()),
                "the waterfall depends on what was done after the declaration",
                expected.shares() + " " + first.probes(),
                actual.shares() + " " + second.probes());
    }

    private static boolean send(Exit exit, Replica market) {
        Applied sent = market.send(
                exit.port ? "port id=# from=? to=?" : "close-out id=# account=? to=?", exit.account, exit.to);
        if (sent.isRejectedAs("overflow")) {
            throw new Incomparable("the market is too near a limit");
        }
        return sent.tookEffect();
    }

    private static void changeTheFund(Replica market, String defaulter, SeededRandom random) {
        List<Row> fund = market.rows(Report.CONTRIBUTIONS);
        if (random.chance(0.4) || fund.isEmpty()) {
            market.send("top-up id=# size=? basis=equal", random.pickWord("1000 900000"));
            return;
        }
        Row payer = random.pick(fund);
        boolean newcomer = payer.is("member", "", defaulter) || random.chance(0.4);
        market.send(
                "contribute id=# member=? asset=? amount=50000",
                newcomer ? market.newAccount("house") : payer.text("member"),
                payer.text("currency"));
    }

    private void checkSurvivors(Applied waterfall, Layers layers, Run run, Trials trials) {
        for (Row share : layers.of("survivor-contribution", "assessment")) {
            Row then = contributions.get(share.text("defaulter")).stream()
                    .filter(row -> row.is("member", share.text("member")))
                    .findAny()
                    .orElse(Row.EMPTY);
            BigDecimal paid = then.number("cash").add(then.number("non_cash"));
            BigDecimal most = share.is("layer", "assessment")
                    ? paid.max(then.number("required"))
                            .multiply(highestCap(run))
                            .add(new BigDecimal("0.5"))
                    : paid;
            trials.require(
                    share.number("used").compareTo(most) <= 0 && !run.before().isInDefault(share.text("member")),
                    "a member bears more than was fixed at the declaration",
                    waterfall.step(),
                    share,
                    then);
        }
    }

    private static BigDecimal highestCap(Run run) {
        List<BigDecimal> caps = run.history().stream()
                .filter(earlier -> earlier.is("rulebook"))
                .map(rulebook -> rulebook.keys().has("assessment-cap")
                        ? rulebook.keys().number("assessment-cap")
                        : BigDecimal.valueOf(2))
                .toList();
        return caps.size() == 1 ? caps.get(0) : caps.stream().reduce(BigDecimal.valueOf(2), BigDecimal::max);
    }

    /** An operator's adjustment is a recorded decision, and the clearing house may charge for goods that it stores. */
    private static void checkNothingAdded(Applied command, String settled, Run run, Trials trials) {
        for (Row posting : command.is("adjust-cash") ? List.<Row>of() : command.events("cash-posted")) {
            trials.require(
                    !posting.is("member", settled)
                            || posting.is("kind", "vault-fee")
                            || posting.number("amount").signum() >= 0
                            || posting.number("balance").signum() >= 0,
                    command.verb() + " adds to the debt of a settled default",
                    command.step(),
                    posting);
        }
        trials.require(
                new Layers(run.before(), settled).shares().equals(new Layers(run.after(), settled).shares())
                        && run.after().rows(Report.POSITIONS, "member", settled).isEmpty(),
                command.verb() + " changes a settled default",
                command.step());
    }
}
