package io.novate.simulator.law;

import io.novate.replay.reports.Report;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Law 11: survivors pay last, and only for real losses. All that a defaulter has goes first, it gets nothing that it
 * has not paid for, the fund bears no fine and no damages, and recoveries go back in reverse.
 */
final class SurvivorsPayLast implements Law {
    /** The kinds of cash that only move money, or exchange it for something of the same value. */
    private static final String[] NOT_A_LOSS = ("deposit withdrawal interest benefit in-kind collateral-sale conversion"
                    + " porting house-surplus reserve-fund write-off recovery delivery-deposit delivery-amount"
                    + " stock-settlement")
            .split(" ");

    /** For each member, the index in the history of the last close before which it owed nothing. */
    private final Map<String, Integer> cleanSince = new HashMap<>();

    @Override
    public void check(Applied command, Run run, Trials trials) {
        if (!command.tookEffect()) {
            if ((command.is("settle-stock") && command.isRejectedAs("insufficient-collateral"))
                    || (command.is("waterfall") && command.message().contains("sell-goods"))) {
                trials.refused();
            }
            return;
        }
        switch (command.verb()) {
            case "close-day" -> noteWhoOwesNothing(run);
            case "waterfall" -> trials.run(() -> checkWaterfall(command, run, trials));
            case "recover" -> trials.run(() -> checkRecovery(command, run, trials));
            case "enforce-default" -> checkFundBearsNoPenalty(command, run, trials);
            case "settle-stock", "pay-delivery" -> checkPaidFor(command, run, trials);
            case "declare-default" -> checkNoDiscountIsOnOffer(command, run, trials);
            default -> checkNothingLeaves(command, run, trials);
        }
    }

    private void noteWhoOwesNothing(Run run) {
        Replica market = run.before();
        for (Row account : market.rows(Report.ACCOUNTS)) {
            String member = account.text("member");
            if (!market.isInDefault(member)
                    && market.liveCalls().keySet().stream()
                            .noneMatch(key -> key.get(0).equals(member))
                    && market.rows(Report.CALLS, "member", member).stream()
                            .allMatch(row -> row.number("cash").signum() >= 0)) {
                cleanSince.put(member, run.history().size());
            }
        }
    }

    private void checkWaterfall(Applied command, Run run, Trials trials) {
        String member = command.keys().text("member");
        Layers layers = new Layers(run.after(), member);
        EstateValue estate =
                new EstateValue(run.before(), member, layers.rows().get(0).text("currency"));
        BigDecimal shortfall = estate.shortfall(command.keys().number("costs"));
        trials.require(
                estate.agree(shortfall, layers.beyondCollateral()),
                "the later layers do not bear exactly what the defaulter's collateral cannot",
                command.step(),
                "it cannot pay " + shortfall,
                layers.shares());
        boolean laterPays = false;
        for (int i = Layers.ORDER.size() - 1; i >= 0; i--) {
            String layer = Layers.ORDER.get(i);
            trials.require(
                    !laterPays || layers.sum("used", layer).compareTo(layers.sum("available", layer)) == 0,
                    "a later layer pays before " + layer + " is used up",
                    command.step(),
                    layers.rows());
            laterPays |= layers.sum("used", layer).signum() > 0;
        }
        for (Row goods : layers.mutualised().signum() > 0 ? run.after().rows(Report.VAULT) : List.<Row>of()) {
            trials.require(
                    !goods.is("member", member)
                            || goods.count("conforming") + goods.count("non_conforming") == 0
                            || (goods.is("side", "client")
                                    && estate.worth(goods.text("account")).signum() >= 0),
                    "others pay while the defaulter keeps goods",
                    command.step(),
                    goods);
        }
        BigDecimal loss = trueLoss(command, estate, run);
        trials.require(
                estate.agree(loss, Row.sum(layers.rows(), "used")),
                "the waterfall does not add up to the true loss",
                command.step(),
                "the loss is " + loss,
                layers.shares());
    }

    /** Adds up what the house side and each client that stayed have lost since the member last owed nothing. */
    private BigDecimal trueLoss(Applied waterfall, EstateValue estate, Run run) {
        String member = waterfall.keys().text("member");
        int since = cleanSince.getOrDefault(member, 0);
        if (run.isBeforeLaws(since)) {
            throw new Incomparable("the losses began before the upgrade");
        }
        BigDecimal costs = waterfall.keys().number("costs");
        Map<String, BigDecimal> lost = new HashMap<>(Map.of(EstateValue.HOUSE, costs));
        for (Applied earlier : run.history().subList(since, run.history().size())) {
            for (Row posting : earlier.events("cash-posted")) {
                if (posting.is("member", member) && !posting.is("kind", NOT_A_LOSS)) {
                    lost.merge(
                            posting.is("side", "house") ? EstateValue.HOUSE : posting.text("account"),
                            estate.converted(posting.number("amount").negate(), posting.text("currency")),
                            BigDecimal::add);
                }
            }
        }
        run.history().stream()
                .filter(earlier -> earlier.is("port"))
                .forEach(port -> lost.remove(port.keys().text("from")));
        lost.keySet().removeIf(owner -> !run.before().account(owner).is("member", member, ""));
        // Money that has left for good, such as the price of shares that were not paid for, is lost too.
        estate.cash()
                .forEach((owner, cash) -> lost.merge(
                        owner,
                        (owner.equals(EstateValue.HOUSE) ? costs : BigDecimal.ZERO).subtract(cash),
                        BigDecimal::max));
        return lost.values().stream().filter(loss -> loss.signum() > 0).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static void checkRecovery(Applied command, Run run, Trials trials) {
        String member = command.keys().text("member");
        Layers layers = new Layers(run.after(), member);
        boolean earlierRepaid = false;
        for (String layer : Layers.ORDER) {
            BigDecimal owed = layers.sum("used", layer).subtract(layers.sum("recovered", layer));
            trials.require(
                    earlierRepaid ? owed.signum() == 0 : owed.signum() >= 0,
                    "a recovery does not go back in reverse order",
                    command.step(),
                    layers.rows());
            earlierRepaid |= layers.sum("recovered", layer).signum() > 0;
        }
        BigDecimal kept = run.after()
                .balance(List.of(member, "house", layers.rows().get(0).text("currency")))
                .number("cash");
        trials.require(
                kept.signum() <= 0
                        || !isOwed(layers, "house-tranche", "survivor-contribution", "assessment", "uncovered"),
                "the defaulter keeps a recovery that others are owed",
                command.step(),
                layers.rows());
    }

    private static boolean isOwed(Layers layers, String... names) {
        return layers.of(names).stream().anyMatch(row -> row.number("used").compareTo(row.number("recovered")) > 0);
    }

    /** Puts the member at fault in default, with and without the fine and the damages. */
    private static void checkFundBearsNoPenalty(Applied command, Run run, Trials trials) {
        Row delivery = run.before().row(Report.DELIVERIES, "id", command.keys().text("delivery"));
        String side = delivery.is("defaulter", "buyer") ? "buyer" : "seller";
        String member = delivery.text(side + "_member");
        trials.run(() -> {
            Replica twin = run.before().copy();
            twin.send("rulebook name=? delivery-fine=0", twin.data().rulebook().text("name"));
            twin.apply(command.with(Map.of("damages", "0")));
            Replica copy = run.after().copy();
            BigDecimal more = new DefaultProcedure(copy, member)
                    .finish()
                    .mutualised()
                    .subtract(new DefaultProcedure(twin, member).finish().mutualised());
            // What stood as the deposit goes to the other side first, so the estate is that much smaller.
            Row owner = run.before().account(delivery.text(side));
            BigDecimal cash = run.before()
                    .balance(List.of(member, owner.text("side"), delivery.text("currency")))
                    .number("cash");
            BigDecimal security = delivery.number(side + "_deposit")
                    .subtract(borrowed(owner, delivery.text("currency"), run))
                    .max(BigDecimal.ZERO)
                    .add(cash.max(BigDecimal.ZERO))
                    .add(DefaultProcedure.PROCEEDS.multiply(BigDecimal.valueOf(copy.probeCount("sell-goods"))));
            BigDecimal beyond = more.subtract(security.min(command.keys().number("damages")));
            if (beyond.signum() > 0 && owner.is("side", "client") && hasUnnamedCollateral(member, run.before())) {
                throw new Incomparable("collateral that names no client paid the fine before the declaration");
            }
            trials.require(
                    beyond.signum() <= 0,
                    "the fund bears a delivery's fine or damages",
                    command.step(),
                    "it pays " + more + " more",
                    copy.probes());
        });
    }

    private static boolean hasUnnamedCollateral(String member, Replica market) {
        return !market.isInDefault(member)
                && market.rows(Report.CLIENT_MONEY, "member", member).stream()
                        .anyMatch(own ->
                                !own.has("account") && own.number("total").signum() > 0);
    }

    /** Returns how far a defaulter's client is in debt, beyond all that it has ever lost. */
    private static BigDecimal borrowed(Row account, String currency, Run run) {
        String member = account.text("member");
        String id = account.text("account");
        if (account.is("side", "house") || !run.before().isInDefault(member)) {
            return BigDecimal.ZERO;
        }
        EstateValue estate = new EstateValue(run.before(), member, currency);
        BigDecimal losses = run.history().stream()
                .flatMap(earlier -> earlier.events("cash-posted").stream())
                .filter(posting -> posting.is("account", id) && !posting.is("kind", NOT_A_LOSS))
                .map(posting -> estate.converted(posting.number("amount"), posting.text("currency"))
                        .min(BigDecimal.ZERO))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        return losses.subtract(estate.worth(id))
                .subtract(estate.worth("").max(BigDecimal.ZERO))
                .max(BigDecimal.ZERO);
    }

    private static void checkNoDiscountIsOnOffer(Applied declaration, Run run, Trials trials) {
        for (Row before : run.before()
                .rows(Report.DELIVERIES, "seller_member", declaration.keys().text("member"))) {
            Row terms = run.history().stream()
                    .filter(earlier ->
                            earlier.is("instruct-delivery") && earlier.keys().is("delivery", before.text("id")))
                    .map(Applied::keys)
                    .reduce((first, later) -> later)
                    .orElse(Row.EMPTY);
            if (before.is("state", "instructed") && terms.number("discount").compareTo(terms.number("expenses")) > 0) {
                Row after = run.after().row(Report.DELIVERIES, "id", before.text("id"));
                trials.run(() -> trials.require(
                        after.number("amount").compareTo(before.number("amount")) > 0,
                        "a defaulter's goods are on offer below their price",
                        declaration.step(),
                        after));
            }
        }
    }

    private static void checkPaidFor(Applied command, Run run, Trials trials) {
        for (Row payment : command.events("cash-posted")) {
            if (payment.is("kind", "stock-settlement", "delivery-amount")
                    && payment.number("amount").signum() < 0
                    && run.before().isInDefault(payment.text("member"))) {
                BigDecimal fees = Row.sum(
                        command.events("cash-posted").stream()
                                .filter(fee ->
                                        fee.is("kind", "delivery-fee") && fee.is("account", payment.text("account")))
                                .toList(),
                        "amount");
                BigDecimal left = run.after().ownCash(payment).subtract(fees);
                trials.run(() -> trials.require(
                        left.signum() >= 0, "a defaulter gets what it has not paid for", command.step(), payment));
            }
        }
    }

    /** What was uncovered stays as the account's own debt, which law 3 guards. */
    private static void checkNothingLeaves(Applied command, Run run, Trials trials) {
        List<String> source = Releases.source(command, run.before());
        if (!source.isEmpty() && !command.is("substitute") && run.before().isInDefault(source.get(0))) {
            Layers layers = new Layers(run.before(), source.get(0));
            trials.run(() -> trials.require(
                    !layers.rows().isEmpty()
                            && !(source.contains("house")
                                    && isOwed(layers, "house-tranche", "survivor-contribution", "assessment")),
                    command.verb() + " gives a defaulter what others are owed",
                    command.step()));
        }
    }
}
