package io.novate.simulator.generate;

import io.novate.simulator.run.SeededRandom;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/** Takes the deliveries of goods and shares in a {@link DistressedMarket} forward. Some fail on the way. */
final class DeliverySteps {
    private final DistressedMarket market;
    private final SeededRandom random;

    DeliverySteps(DistressedMarket market) {
        this.market = market;
        this.random = market.random;
    }

    /** Gives most sellers of gold their goods, or some of them, and tenders if the series expires today. */
    void prepareGold() {
        for (Map<String, String> position : market.rows("positions", "series", "G")) {
            String account = " account=" + position.get("account");
            String shorts = position.get("short");
            if (!shorts.equals("0")
                    && market.rows("vault", "account", position.get("account")).isEmpty()) {
                market.sendSometimes(
                        0.6, "vault-deposit id=$id product=GOLD" + account + " qty=2|" + shorts + "|" + shorts);
                market.sendSometimes(0.3, "tender id=$id series=G direction=sell qty=2" + account);
            }
            market.sendSometimes(0.15, "tender id=$id series=G direction=buy qty=2" + account);
        }
    }

    /** Covers some short calls with shares, and exercises some options early. */
    void prepareStock() {
        for (Map<String, String> position : market.rows("positions", "series", "KC")) {
            String keys = " series=KC account=" + position.get("account");
            if (!position.get("short").equals("0") && random.chance(0.4)) {
                market.send(
                        "deposit id=$id asset=STOCK amount=250|1000 " + market.collateralKeys(position.get("account")));
                market.send("cover-call id=$id qty=1|2" + keys);
                market.sendSometimes(0.1, "uncover-call id=$id qty=1" + keys);
            } else if (!position.get("long").equals("0")) {
                market.sendSometimes(0.25, "exercise id=$id qty=1|2" + keys);
            }
        }
    }

    /** Sends about one more step of each delivery and each stock obligation. */
    void advance() {
        List.copyOf(market.observed.rows("deliveries")).forEach(this::advanceDelivery);
        // Receivers can settle only once shares have come in.
        for (boolean deliverers : List.of(true, false)) {
            market.observed.rows("obligations").stream()
                    .filter(row -> !row.get("state").equals("settled"))
                    .filter(row -> row.get("shares").startsWith("-") == deliverers)
                    .toList()
                    .forEach(this::advanceObligation);
        }
    }

    private void advanceDelivery(Map<String, String> delivery) {
        if (random.chance(0.12)) {
            disturb(delivery);
            return;
        }
        switch (delivery.get("state")) {
            case "matched" -> instruct(delivery);
            case "instructed" -> {
                placeDeposit(delivery);
                step(delivery, "buyer", "confirm-delivery" + sinceVersion2(" decline-expenses?=yes"));
            }
            case "confirmed" -> {
                placeDeposit(delivery);
                if (!delivery.get("assayer").isEmpty() || random.chance(0.1)) {
                    assay(delivery);
                }
                pay(delivery, "pay-delivery");
            }
            case "defaulted" -> {
                endAssay(delivery, 0.5);
                market.sendSometimes(0.5, enforcement(delivery));
            }
            default -> {}
        }
    }

    static String enforcement(Map<String, String> delivery) {
        return "enforce-default id=$id delivery=" + delivery.get("id") + " damages="
                + (delivery.get("defaulter").equals("both") ? "0" : "0|300|2500|90000");
    }

    private void instruct(Map<String, String> delivery) {
        if (!step(delivery, "seller", "instruct-delivery expenses?=40|1500 discount?=25|3000")) {
            market.sendSometimes(
                    0.4,
                    "vault-deposit id=$id product=GOLD account=" + delivery.get("seller") + " qty=2|"
                            + delivery.get("qty"));
            if (random.chance(0.3)) {
                step(delivery, "seller", "place-deposit");
            }
        }
    }

    private void placeDeposit(Map<String, String> delivery) {
        if (new BigDecimal(delivery.get("buyer_deposit")).signum() == 0 && random.chance(0.9)) {
            pay(delivery, "place-deposit");
        }
    }

    /** If the buyer lacks the cash for a step, it usually finds some and tries again. */
    private void pay(Map<String, String> delivery, String verb) {
        if (!step(delivery, "buyer", verb) && random.chance(0.7)) {
            market.send("deposit id=$id asset=THB amount=150000|" + delivery.get("amount") + " "
                    + market.collateralKeys(payer(delivery.get("buyer"))));
            step(delivery, "buyer", verb);
        }
    }

    /** Sometimes another client's deposit is what lets a client pay, because both draw on one collateral account. */
    private String payer(String buyer) {
        return buyer.matches("A-[12]") && random.chance(0.4) ? "A-O" : buyer;
    }

    private void disturb(Map<String, String> delivery) {
        String side = random.pickWord("seller buyer");
        switch (random.between(1, 6)) {
            case 1, 2 -> step(delivery, side, "report-default" + sinceVersion2(" qty?=2"));
            case 3 -> stepOnBothSides(delivery, "cancel-instruction");
            case 4 -> stepOnBothSides(delivery, "alternative-delivery");
            case 5 -> assay(delivery);
            default ->
                market.send(random.pick(List.of(
                        "inspect-goods id=$id product=GOLD non-conforming=1|2 account=" + delivery.get("seller"),
                        "draw-defaults id=$id member=A side=house|client series=G direction=buy|sell count=1")));
        }
    }

    /** Asks for an assay. Its result often comes on a later day. */
    private void assay(Map<String, String> delivery) {
        step(delivery, random.pickWord("buyer buyer seller"), "request-assay assayer=LAB");
        endAssay(delivery, 0.5);
    }

    void endAssay(Map<String, String> delivery, double chance) {
        market.rows("deliveries", "id", delivery.get("id")).stream()
                .filter(row ->
                        !row.get("assayer").isEmpty() && row.get("assay_payer").isEmpty())
                .forEach(row -> market.sendSometimes(
                        chance, "assay-result id=$id conforming=yes|yes|no cost=100 delivery=" + row.get("id")));
    }

    private void stepOnBothSides(Map<String, String> delivery, String verb) {
        step(delivery, "seller", verb);
        if (random.chance(0.7)) {
            step(delivery, "buyer", verb);
        }
    }

    boolean step(Map<String, String> delivery, String side, String template) {
        return market.send(template + " id=$id account=" + delivery.get(side) + " delivery=" + delivery.get("id"));
    }

    private void advanceObligation(Map<String, String> obligation) {
        if (random.chance(0.15)) {
            endWithoutShares(obligation, " qty?=50|75");
        } else if (obligation.get("due").compareTo(market.observed.today().toString()) <= 0) {
            market.sendSometimes(
                    0.4, "settle-stock id=$id obligation=" + obligation.get("id") + sinceVersion2(" qty?=50|130"));
        }
    }

    /** Sends one of the commands that end a failed obligation. {@code more} is added to the template. */
    boolean endWithoutShares(Map<String, String> obligation, String more) {
        String inMarket = obligation.get("shares").startsWith("-") ? "buy-in" : "sell-shares";
        return market.send((random.chance(0.6) ? inMarket + " price=" : "compensate-stock price?=") + market.near("STK")
                + " id=$id obligation=" + obligation.get("id") + more);
    }

    private String sinceVersion2(String keys) {
        return market.observed.hasOlderRules() ? "" : keys;
    }
}
