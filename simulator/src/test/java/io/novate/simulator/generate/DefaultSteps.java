package io.novate.simulator.generate;

import io.novate.simulator.run.SeededRandom;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/** Takes the defaults in a {@link DistressedMarket} from their declaration to recoveries, in no fixed order. */
final class DefaultSteps {
    private final DistressedMarket market;
    private final ObservedMarket observed;
    private final SeededRandom random;
    private final DeliverySteps deliveries;
    private int newcomers;

    DefaultSteps(DistressedMarket market, DeliverySteps deliveries) {
        this.market = market;
        this.observed = market.observed;
        this.random = market.random;
        this.deliveries = deliveries;
    }

    void declare(String member) {
        market.send("declare-default id=$id member=" + member);
    }

    /** Sends each step that a default still needs with the given chance. */
    void advance(double pace) {
        for (String member : DistressedMarket.MEMBERS) {
            if (!market.rows("waterfall", "defaulter", member).isEmpty()) {
                if (random.chance(0.05)) {
                    market.deposit(member + "-H");
                }
                market.sendSometimes(0.15, "recover id=$id member=" + member + " amount?=700|4000.01|90000");
            } else if (market.isInDefault(member)) {
                endDeliveries(member, pace);
                moveAccounts(member, pace);
                sellAssets(member, pace);
                market.sendSometimes(pace, "waterfall id=$id member=" + member + " costs?=100|2500");
            }
        }
    }

    private void moveAccounts(String member, double pace) {
        if (market.hasParticipant && market.memberOf("N-1").equals(member) && random.chance(pace / 2)) {
            market.send("change-clearer id=$id member=N clearer=" + survivor());
        }
        for (Map<String, String> row : market.rows("accounts", "member", member)) {
            String account = row.get("account");
            boolean holds = !market.rows("positions", "account", account).isEmpty();
            if (row.get("open").equals("yes") && random.chance(holds ? pace : pace / 8)) {
                boolean ported = row.get("side").equals("client") && random.chance(0.55) && port(member, row);
                if (holds && !ported && !(random.chance(0.5) && auction(account))) {
                    market.send("close-out id=$id account=" + account + " to?=" + survivor() + "-H");
                }
            }
        }
    }

    private String survivor() {
        List<String> others = DistressedMarket.MEMBERS.stream()
                .filter(member -> !market.isInDefault(member))
                .toList();
        return others.isEmpty() ? "D" : random.pick(others);
    }

    private boolean port(String defaulter, Map<String, String> from) {
        String taker = survivor();
        String to = taker + "-1";
        String type = from.get("type").replace("market-maker", "individual-client");
        if (type.equals("omnibus-client") || random.chance(0.5)) {
            to = taker + "-P" + ++newcomers;
            market.send("account id=" + to + " member=" + taker + " type=" + type);
        }
        market.send("accept-port id=$id account=" + to + " defaulter=" + defaulter);
        return market.send("port id=$id from=" + from.get("account") + " to=" + to
                + (random.chance(0.2) ? " share=0.25|0.5|1" : ""));
    }

    private boolean auction(String account) {
        if (!market.send(
                "auction id=$id account=" + account + " currency=@positions/account:" + account + ".currency")) {
            return false;
        }
        String auction = " auction=" + observed.latest("auction").get("id");
        for (int bids = random.between(1, 3); bids > 0; bids--) {
            market.send("bid id=$id amount=-200|0|800|5000 account=" + survivor() + "-H" + auction);
        }
        if (random.chance(0.3)) {
            interfere();
        }
        return market.sendSometimes(0.9, "award id=$id" + auction);
    }

    private void endDeliveries(String member, double pace) {
        for (Map<String, String> delivery : List.copyOf(observed.rows("deliveries"))) {
            String side = delivery.get("seller_member").equals(member) ? "seller" : "buyer";
            if (delivery.get(side + "_member").equals(member) && random.chance(pace * pace)) {
                if (delivery.get("state").matches("matched|instructed|confirmed")) {
                    deliveries.step(delivery, side, "report-default");
                }
                deliveries.endAssay(delivery, 1);
                market.rows("deliveries", "id", delivery.get("id")).stream()
                        .filter(row -> row.get("state").equals("defaulted"))
                        .forEach(row -> market.send(DeliverySteps.enforcement(row)));
            }
        }
        for (Map<String, String> obligation : market.rows("obligations", "member", member)) {
            if (!obligation.get("state").equals("settled")
                    && random.chance(pace * pace)
                    && !deliveries.endWithoutShares(obligation, "")) {
                market.send("settle-stock id=$id obligation=" + obligation.get("id"));
            }
        }
    }

    private void sellAssets(String member, double pace) {
        for (Map<String, String> goods : market.rows("vault", "member", member)) {
            long qty = Long.parseLong(goods.get("conforming")) + Long.parseLong(goods.get("non_conforming"));
            market.sendSometimes(
                    pace * pace,
                    "sell-goods id=$id product=GOLD account=" + goods.get("account") + " qty=" + qty + " proceeds="
                            + qty * random.between(1000, 9000));
        }
        for (Map<String, String> lodged : market.rows("collateral", "member", member)) {
            if (lodged.get("kind").equals("security")) {
                long units = random.upTo(new BigDecimal(lodged.get("amount")).longValue());
                market.sendSometimes(
                        pace / 5,
                        "sell-collateral id=$id member=" + member + " side=" + lodged.get("side") + " asset="
                                + lodged.get("asset") + " amount=" + units + " proceeds=" + units * 93);
            }
        }
    }

    /** Sends one of the things that can happen in a market while it handles a default. */
    void interfere() {
        switch (random.between(1, 12)) {
            case 1 -> market.send("top-up id=$id size?=20000|300000 basis?=equal|stress");
            case 2 -> market.send("contribute id=$id member=A|B|C|D asset=THB amount=900|40000");
            case 3 -> admitMember();
            case 4 -> market.deposit(market.anyAccount());
            case 5 -> market.send("cancel-trade id=$id trade=@trade-confirmed.trade trade-date=@trade-confirmed.date");
            case 6 -> corporateAction();
            case 7 -> {
                market.move(15);
                market.sendPrices(0.1);
            }
            case 8 -> market.trade(" date=$next");
            case 9 -> withdraw();
            case 10 -> market.send("refund id=$id member=A|B|C|D asset=THB amount=400");
            case 11 -> market.send(random.pick(List.of("intraday-call id=$id", "retire id=$id member=C|D")));
            default -> declareOrChangeClearer();
        }
    }

    private void withdraw() {
        String account = market.anyAccount();
        market.send("withdraw id=$id asset=THB amount=500|5000 " + market.collateralKeys(account));
        market.sendSometimes(0.3, "close-account id=$id account=" + account);
        market.sendSometimes(0.4, "vault-withdraw id=$id account=@vault.account product=GOLD qty=1|2");
        market.sendSometimes(0.3, "vault-transfer id=$id from=@vault.account product=GOLD qty=1|2 to=" + account);
    }

    private void declareOrChangeClearer() {
        if (market.hasParticipant && random.chance(0.6)) {
            market.send("change-clearer id=$id member=N clearer=" + survivor());
        } else if (market.isInDefault("A")) {
            declare("B");
        }
    }

    private void admitMember() {
        String id = "NEW" + ++newcomers;
        market.send("member id=" + id);
        market.send("contribute id=$id member=" + id + " asset=THB amount=7000");
    }

    private void corporateAction() {
        String product = market.hasStock && random.chance(0.6) ? "STK" : "IDX";
        String ratio = random.pickWord("0.5 0.5 2 0.9091");
        if (observed.history("corporate-action").isEmpty()
                && market.send("corporate-action id=$id product=" + product + " ratio=" + ratio)) {
            market.scale(product, new BigDecimal(ratio));
        }
    }
}
