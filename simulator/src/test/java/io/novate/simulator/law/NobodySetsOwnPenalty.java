package io.novate.simulator.law;

import io.novate.replay.reports.Report;
import io.novate.simulator.run.SeededRandom;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/**
 * Law 12: nobody sets their own penalty, or another's price. Only agreed expenses and discounts count, only the part
 * that failed is in default, and only the side at fault is fined.
 */
final class NobodySetsOwnPenalty implements Law {
    @Override
    public void check(Applied command, Run run, Trials trials) {
        if (!command.tookEffect()) {
            return;
        }
        SeededRandom random = new SeededRandom(command.step().seed(), "penalties");
        if (command.is("instruct-delivery")) {
            trials.run(() -> checkUnconfirmedTerms(command, run, random, trials));
        } else if (command.is("close-day")) {
            List<Row> simple = run.after().rows(Report.DELIVERIES, "state", "matched").stream()
                    .filter(delivery -> isNew(delivery, run) && standsAlone(delivery, run.after()))
                    .toList();
            if (!simple.isEmpty()) {
                trials.run(() -> checkWhoFailed(random.pick(simple), run.after().copy(), random, trials));
            }
        }
    }

    /** The seller states a large discount or large expenses on one copy, and none on another. */
    private static void checkUnconfirmedTerms(Applied instruction, Run run, SeededRandom random, Trials trials) {
        String id = instruction.keys().text("delivery");
        Row delivery = run.after().row(Report.DELIVERIES, "id", id);
        BigDecimal large = delivery.number("amount").abs().divide(BigDecimal.valueOf(3), 0, RoundingMode.DOWN);
        String ending = random.pickWord("seller buyer decline");
        String terms = ending.equals("decline") || random.chance(0.5) ? "expenses" : "discount";
        List<List<List<String>>> results = new ArrayList<>();
        Replica copy = null;
        for (BigDecimal amount : List.of(BigDecimal.ZERO, large)) {
            copy = run.before().copy();
            require(copy.send(
                    "instruct-delivery id=# account=? delivery=? " + terms + "=?",
                    delivery.text("seller"),
                    id,
                    amount));
            if (ending.equals("decline")) {
                require(copy.send(
                        "confirm-delivery id=# account=? delivery=? decline-expenses=yes", delivery.text("buyer"), id));
                results.add(List.of(copy.row(Report.DELIVERIES, "id", id).texts("amount")));
            } else {
                require(copy.send("report-default id=# account=? delivery=?", delivery.text(ending), id));
                results.add(
                        copy.send("enforce-default id=# delivery=? damages=?", id, large).events("cash-posted").stream()
                                .map(posting -> posting.texts("account", "kind", "amount"))
                                .toList());
            }
        }
        trials.require(
                results.get(0).equals(results.get(1)),
                "terms that the buyer has not agreed to change what is paid",
                results,
                copy.probes());
    }

    private static void require(Applied step) {
        if (!step.tookEffect()) {
            throw new Incomparable("a step of the delivery is refused: " + step.reason());
        }
    }

    private static boolean isNew(Row delivery, Run run) {
        return !run.before()
                .row(Report.DELIVERIES, "series", delivery.text("series"))
                .has("id");
    }

    /** Whether the law can decide how many goods the seller has for this delivery, and that the buyer can pay. */
    private static boolean standsAlone(Row delivery, Replica market) {
        return delivery.number("amount").signum() > 0
                && !delivery.is("seller", delivery.text("buyer"))
                && !market.isInDefault(delivery.text("buyer_member"))
                && market.rows(Report.VAULT, "account", delivery.text("seller")).isEmpty()
                && market.rows(Report.DELIVERIES, "seller", delivery.text("seller"))
                                .size()
                        == 1;
    }

    /** The seller gets none, some or all of the goods. The buyer does nothing, only places its deposit, or pays. */
    private static void checkWhoFailed(Row delivery, Replica copy, SeededRandom random, Trials trials) {
        Row product = copy.data().productOf(delivery.text("series"));
        long unit = Math.max(1, product.count("delivery-unit"));
        long qty = delivery.count("qty");
        long goods = random.pick(List.of(0L, unit, qty - unit, qty));
        String buyerDoes = random.pickWord("nothing deposit all all");
        Object[] asBuyer = {delivery.text("buyer"), delivery.text("id")};
        TrialClose.prepare(copy, new MarketData(copy.data()));
        if (!buyerDoes.equals("nothing")) {
            fund(copy, copy.account(delivery.text("buyer")), delivery);
            require(copy.send("place-deposit id=# account=? delivery=?", asBuyer));
        }
        if (goods > 0) {
            require(copy.send(
                    "vault-deposit id=# account=? product=? qty=?",
                    delivery.text("seller"),
                    product.text("id"),
                    goods));
            copy.send("instruct-delivery id=# account=? delivery=?", delivery.text("seller"), delivery.text("id"));
        }
        if (buyerDoes.equals("all")
                && copy.send("confirm-delivery id=# account=? delivery=?", asBuyer)
                        .tookEffect()) {
            require(copy.send("pay-delivery id=# account=? delivery=?", asBuyer));
        }
        TrialClose.close(copy);
        copy.openIfNeeded();
        List<Row> fines = copy.rows(Report.DELIVERIES, "seller", delivery.text("seller")).stream()
                .flatMap(
                        part -> copy
                                .send("enforce-default id=# delivery=? damages=0", part.text("id"))
                                .events("cash-posted")
                                .stream())
                .filter(posting -> posting.is("kind", "fine"))
                .toList();
        long buyerFailed = buyerDoes.equals("nothing") ? qty : buyerDoes.equals("deposit") ? goods : 0;
        checkFine(delivery, "seller", qty - goods, fines, copy, trials);
        checkFine(delivery, "buyer", buyerFailed, fines, copy, trials);
    }

    private static void fund(Replica copy, Row buyer, Row delivery) {
        Row balance = copy.balance(List.of(buyer.text("member"), buyer.text("side"), delivery.text("currency")));
        copy.send(
                "deposit id=# member=? side=? asset=? amount=?",
                buyer.text("member"),
                buyer.text("side"),
                delivery.text("currency"),
                delivery.number("amount").add(balance.number("shortfall")).multiply(BigDecimal.valueOf(3)));
    }

    private static void checkFine(
            Row delivery, String side, long failed, List<Row> fines, Replica copy, Trials trials) {
        Row rulebook = copy.data().rulebook();
        BigDecimal rate = rulebook.has("delivery-fine") ? rulebook.number("delivery-fine") : new BigDecimal("0.05");
        BigDecimal expected = delivery.number("amount")
                .multiply(rate)
                .multiply(BigDecimal.valueOf(failed))
                .divide(delivery.number("qty"), MathContext.DECIMAL128);
        BigDecimal fined = Row.sum(
                        fines.stream()
                                .filter(fine -> fine.is("account", delivery.text(side)))
                                .toList(),
                        "amount")
                .negate();
        // Each of the two parts rounds its amount and its fine.
        BigDecimal rounding = delivery.number("amount").ulp().multiply(BigDecimal.valueOf(2));
        trials.require(
                fined.subtract(expected).abs().compareTo(rounding) <= 0,
                "the " + side + "'s fine is not for the part that it failed",
                "it failed " + failed + " contracts, and is fined " + fined,
                delivery,
                copy.probes());
    }
}
