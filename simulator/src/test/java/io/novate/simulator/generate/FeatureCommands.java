package io.novate.simulator.generate;

import io.novate.simulator.run.Feature;
import io.novate.simulator.run.SeededRandom;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Sends the commands that make one feature happen in a {@link FocusedMarket}. */
final class FeatureCommands {
    private static final String PART = "trades/state:active/member:A";
    private static final String LONGS = "positions/long!0";
    private static final String SHORTS = "positions/short!0";

    private final FocusedMarket market;
    private final SeededRandom random;
    private final ObservedMarket observed;

    FeatureCommands(FocusedMarket market) {
        this.market = market;
        this.random = market.random;
        this.observed = market.driver.market;
    }

    void send(Feature feature) {
        switch (feature) {
            case CANCELLATION -> cancel();
            case AMENDMENT -> amend();
            case SPLIT -> split();
            case AVERAGING -> average();
            case GIVE_UP -> giveUp();
            case TRANSFER -> transfer();
            case OFFSET_CLAIM ->
                from(
                        "positions/short!0/side:client/member:A",
                        "claim-offset id=$id from=@.account to=A-C series=@.series qty=<.short");
            case DAILY_SWEEP ->
                market.send("trade id=$serial series=%series buyer=A-D seller=%other qty=2|4 price=%price");
            case LONG_ONLY_SWEEP ->
                market.send("trade id=$serial series=%series buyer=%other seller=A-L qty=2|4 price=%price");
            case OFFSET -> offset();
            case CLOSE_OUT ->
                from(
                        anyPosition(),
                        "close-out id=$id account=@.account series=@.series to?=%other|A-H price=" + priceOfMain());
            case AUCTION -> auction();
            case PORT -> port();
            case ACCOUNT_CLOSURE -> closeAccount();
            case EXERCISE, ASSIGNMENT ->
                notice("exercise", "cancel-exercise id=$id account=@exercise.account exercise=@exercise.id");
            case DENIAL ->
                notice("deny-exercise", "cancel-denial id=$id account=@deny-exercise.account denial=@deny-exercise.id");
            case COVERED_CALL -> coverCall();
            case TENDER -> tender();
            case DEFERRED_CHARGE -> market.send("deferred-charge series=%series rate=0.0003|0.001 payer=longs|shorts");
            case NIGHT_SESSION -> market.trade(" date=$next");
            case EXCHANGE_RATE -> market.sendRate();
            case CORPORATE_ACTION -> corporateAction();
            case IMPOSED_MARGIN ->
                from(anyPosition(), "impose-margin id=$id account=@.account currency=THB amount=7000");
            case WITHDRAWAL -> withdraw();
            case DEPOSIT -> deposit();
            case INTRADAY_CALL -> intradayCall();
            case OVERDUE_CALL -> {
                market.driver.advanceClock(random.pick(List.of(20, 70, 200)));
                market.send("clock");
            }
            case PASSING_MARK -> market.sendMarks(random.pick(List.of(3, 20)));
            case EXPIRY -> market.trade("");
        }
    }

    /** Sends a template in which {@code @.} and {@code <.} stand for one row of a source. */
    private boolean from(String source, String template) {
        return market.send(template.replace("@.", "@" + source + ".").replace("<.", "<" + source + "."));
    }

    private String anyPosition() {
        return random.chance(0.8) ? "positions/member:A" : "positions";
    }

    private String priceOfMain() {
        return market.price(Map.of("kind", market.options ? "call" : "future"), 3);
    }

    private void cancel() {
        if (random.chance(0.07)) {
            from("trade-confirmed", "cancel-series id=$id series=@.series trade-date=@.date");
        } else {
            // A uniform choice reaches old trades, to which the most has happened.
            List<Map<String, String>> sides = observed.history("trade-confirmed");
            if (!sides.isEmpty()) {
                Map<String, String> side = random.pick(sides);
                market.send("cancel-trade id=$id trade=" + side.get("trade") + " trade-date=" + side.get("date"));
            }
        }
    }

    private void amend() {
        if (random.chance(0.15)) {
            from("trade-confirmed/member:A", "permit-amendment id=$id member=A trade=@.trade trade-date=@.date");
        }
        if (random.chance(0.15)) {
            market.send("trade id=$serial series=%series buyer=NOBODY buyer-member=A seller=%other qty=2 price=%price");
        }
        String keys = "amend-trade id=$id trade=@.trade account=@.account to=%own effect?=open|close";
        if (random.chance(0.3) || !from(PART, keys + " part=@.part trade-date=@.trade_date")) {
            from("trade-confirmed/member:A", keys + " trade-date=@.date");
        }
    }

    private void split() {
        for (String parts : List.of("4 1,3", "2 1,1", "6 4,2", "5 2,3")) {
            if (from(
                    PART + "/qty:" + parts.charAt(0),
                    "split-trade id=$id trade=@.trade account=@.account part=@.part trade-date=@.trade_date qty="
                            + parts.substring(2) + " to=A-H,A-O|A-O,A-H|A-O,A-O|A-H,A-H")) {
                return;
            }
        }
    }

    private void average() {
        String source = PART + "/apt:/direction:" + random.pickWord("buy sell")
                + random.pickWord("/side:house /side:client /qty!0");
        for (int parts = random.between(2, 3); parts > 0; parts--) {
            from(
                    source,
                    "amend-trade id=$id trade=@.trade account=@.account part=@.part trade-date=@.trade_date to=A-P");
        }
        if (random.chance(0.9) && !market.send("average-price id=$id account=A-P to=%own effect?=close")) {
            market.send("average-price id=$id account=A-P to=A-O|A-H");
        }
        if (random.chance(0.3)) {
            from(
                    PART + "/cause:average-price",
                    "amend-trade id=$id trade=@.trade account=@.account part=@.part trade-date=@.trade_date to=%own");
        }
    }

    private void giveUp() {
        String offer = "give-up id=$id trade=@.trade account=@.account part=@.part trade-date=@.trade_date "
                + "qty?=<.qty to-member=";
        if (from(PART, offer + "B") && random.chance(0.85)) {
            takeUp("B", "B-H|B-O");
            if (random.chance(0.4) && from("trades/state:active/member:B/cause:give-up", offer + "A")) {
                takeUp("A", "%own");
            } else if (random.chance(0.3)
                    && from(
                            "positions/member:B",
                            "transfer id=$id from=@.account series=@.series long=@.long short=0 "
                                    + "reason=same-client to-member=A")) {
                takeUp("A", "%own");
            }
        } else {
            takeUp("B", "B-H|B-O");
        }
    }

    private void takeUp(String taker, String accounts) {
        from("offers/taker:" + taker, "take-up id=$id giver=@.giver offer=@.offer effect?=close account=" + accounts);
    }

    private void transfer() {
        String keys = "transfer id=$id from=@.account series=@.series "
                + "reason=same-client|same-client|court-order|error|outage "
                + random.pick(List.of(
                        "long=@.long short=@.short",
                        "long=<.long short=<.short",
                        "long=<.long short=0",
                        "long=0 short=<.short"));
        if (random.chance(0.2)) {
            from("positions/member:A", keys + " to-member=B");
            takeUp("B", "B-H|B-O");
        } else if (!from(anyPosition(), keys + " to=%own")) {
            from(anyPosition(), keys + " to=%own|%other");
        }
    }

    private void offset() {
        String offset = "offset id=$id account=@.account series=@.series qty?=1|2";
        if (!from("positions/long!0/short!0", offset)) {
            from(
                    LONGS + "/member:A",
                    "trade id=$serial series=@.series buyer=%other seller=@.account qty=2 price=" + priceOfMain());
            from(
                    SHORTS + "/member:A",
                    "trade id=$serial series=@.series buyer=@.account seller=%other qty=2 price=" + priceOfMain());
            from("positions/long!0/short!0", offset);
        } else if (random.chance(0.2)) {
            from(
                    "position-deducted",
                    "cancel-offset id=$id account=@.account series=@.series offset-date=@.date qty?=1");
        }
    }

    private void declareDefault() {
        if (observed.history("declare-default").isEmpty()) {
            market.send("declare-default id=$id member=A");
        }
    }

    private void auction() {
        declareDefault();
        market.sendPrices(3);
        if (from("positions/member:A", "auction id=$id account=@.account currency=@.currency")) {
            String id = observed.latest("auction").get("id");
            market.send("bid id=$id auction=" + id + " account=%other amount=1000|-100");
            if (random.chance(0.4)) {
                send(random.pick(market.features.stream()
                        .filter(other -> other != Feature.AUCTION)
                        .toList()));
            }
            market.sendSometimes(0.9, "award id=$id auction=" + id);
        }
    }

    private void port() {
        declareDefault();
        String to = random.pickWord(market.has(Feature.ACCOUNT_CLOSURE) ? "B-O B-I B-I" : "B-O B-I");
        market.send("accept-port id=$id account=" + to + " defaulter=A");
        from("positions/member:A/side:client", "port id=$id from=@.account to=" + to + " share?=0.5");
    }

    private void closeAccount() {
        List<Map<String, String>> positions = observed.rows("positions");
        List<String> holders = positions.stream()
                .map(row -> row.get("account"))
                .filter(account -> account.matches("A-[TICL]\\d*|B-I"))
                .toList();
        if (holders.isEmpty()) {
            market.trade("");
            market.sendSometimes(0.2, "close-account id=$id account=A-I|A-O");
            return;
        }
        // A port ends every account of its member, so only its receiver can be closed afterwards.
        String account = holders.contains("B-I") ? "B-I" : random.pick(holders);
        // The clearing house moves a designated trader's positions. Any other account must be emptied first.
        if (!account.startsWith("A-T")) {
            positions.stream().filter(row -> row.get("account").equals(account)).forEach(this::empty);
        }
        if (market.send("close-account id=$id account=" + account)) {
            market.replace(account);
        }
    }

    private void empty(Map<String, String> position) {
        String account = position.get("account");
        String series = " series=" + position.get("series");
        if (random.chance(0.5)) {
            market.send("transfer id=$id reason=same-client from=" + account + " to=" + position.get("member") + "-O"
                    + series + " long=" + position.get("long") + " short=" + position.get("short"));
            return;
        }
        String trade = "trade id=$serial buyer-effect=close seller-effect=close price=" + priceOfMain() + series;
        if (!position.get("long").equals("0")) {
            market.send(trade + " buyer=C-H seller=" + account + " qty=" + position.get("long"));
        }
        if (!position.get("short").equals("0")) {
            market.send(trade + " seller=C-H buyer=" + account + " qty=" + position.get("short"));
        }
    }

    private void notice(String verb, String cancellation) {
        String source = LONGS + "/kind!future" + (random.chance(0.6) ? "/member:A" : "");
        if (!from(source, verb + " id=$id account=@.account series=@.series qty=<.long")) {
            from(LONGS + "/kind!future", verb + " id=$id account=@.account series=@.series qty=1");
        }
        market.sendSometimes(0.07, cancellation);
    }

    private void coverCall() {
        List<Map<String, String>> shorts = observed.rows("positions").stream()
                .filter(row -> !row.get("short").equals("0")
                        && observed.cell(row, "kind").equals("call"))
                .filter(row -> row.get("member").equals("A") || random.chance(0.3))
                .toList();
        if (!shorts.isEmpty()) {
            Map<String, String> held = random.pick(shorts);
            market.send("security-price security=STOCK price=" + market.price(Map.of(), 3));
            market.send("deposit id=$id asset=STOCK amount=6000|20000 member=" + held.get("member") + " side="
                    + held.get("side"));
            market.send("cover-call id=$id account=" + held.get("account") + " series=" + held.get("series") + " qty=1|"
                    + held.get("short"));
        }
        market.sendSometimes(0.3, "settle-stock id=$id obligation=@obligations.id");
    }

    private void tender() {
        if (observed.rows("listed").stream()
                .noneMatch(series -> observed.today().toString().equals(series.get("expiry")))) {
            useGoods();
            return;
        }
        String own = "/product:P" + (random.chance(0.7) ? "/member:A" : "");
        if (from(SHORTS + own, "vault-deposit id=$id account=@.account product=P qty=@.short")) {
            Map<String, String> goods = observed.latest("vault-deposit");
            market.send("tender id=$id series=%series direction=sell account=" + goods.get("account") + " qty=2|"
                    + goods.get("qty"));
        }
        from(LONGS + own, "tender id=$id account=@.account series=@.series qty=2|@.long direction=buy");
        if (random.chance(0.3)) {
            useGoods();
        }
    }

    private void useGoods() {
        market.sendSometimes(0.3, "vault-deposit id=$id account=%own product=P qty=2|4");
        market.sendSometimes(0.3, "vault-transfer id=$id from=@vault.account to=%own product=P qty=1|2");
        market.sendSometimes(0.2, "vault-withdraw id=$id account=@vault.account product=P qty=1|2");
        market.sendSometimes(0.3, "place-deposit id=$id account=@deliveries.buyer delivery=@deliveries.id");
    }

    /** Sends the action, sometimes after prices and trades at the new terms. */
    void corporateAction() {
        if (observed.history("corporate-action").size() < 2) {
            String ratio = observed.history("corporate-action").isEmpty()
                    ? random.pickWord("0.5 0.5 0.2 2 5 0.9091")
                    : random.pickWord("0.5 2");
            market.adjustLevel(ratio);
            if (observed.isOpen() && random.chance(0.3)) {
                market.sendPrices(3);
            }
            market.send("corporate-action id=$id product=P suffix?=X ratio=" + ratio);
            from("product/id:R", "corporate-action id=$id product=@.id ratio=" + ratio);
        }
    }

    /** Tries to withdraw the most that a mistaken test could allow, and then less, until the engine accepts. */
    private void withdraw() {
        List<Map<String, String>> balances = observed.rows("calls").stream()
                .filter(row -> new BigDecimal(row.get("cash")).signum() > 0)
                .filter(row -> row.get("member").equals("A") || random.chance(0.3))
                .toList();
        if (balances.isEmpty() || random.chance(0.25)) {
            market.send(random.pick(List.of(
                    "deposit id=$id member=A side=house|client asset=THB amount=900000",
                    "deposit id=$id member=A side=house|client asset=STOCK amount=5000",
                    "contribute id=$id member=A asset=THB|STOCK amount=3000",
                    "refund id=$id member=A asset=THB amount=500")));
            from(
                    "collateral/kind:security",
                    random.chance(0.5)
                            ? "withdraw id=$id member=@.member side=@.side asset=@.asset amount=<.amount"
                            : "substitute id=$id member=@.member side=@.side in-asset=THB in-amount=9000 "
                                    + "out-asset=@.asset out-amount=<.amount");
            return;
        }
        Map<String, String> row = random.pick(balances);
        BigDecimal cash = new BigDecimal(row.get("cash"));
        BigDecimal accrued = new BigDecimal(row.get("accrued"));
        BigDecimal spare = cash.min(
                cash.add(new BigDecimal(row.get("non_cash"))).subtract(new BigDecimal(row.get("requirement"))));
        BigDecimal safe = spare.add(accrued.min(BigDecimal.ZERO));
        List<BigDecimal> amounts = Stream.of(
                        spare.add(accrued.max(BigDecimal.ZERO)),
                        spare,
                        safe,
                        safe.subtract(BigDecimal.valueOf(500)),
                        safe.divide(BigDecimal.valueOf(2), 0, RoundingMode.DOWN))
                .map(cash::min)
                .filter(amount -> amount.signum() > 0)
                .distinct()
                .toList();
        for (BigDecimal amount : amounts) {
            if (market.send("withdraw id=$id member=" + row.get("member") + " side=" + row.get("side") + " asset="
                    + row.get("currency") + " amount=" + amount.toPlainString())) {
                return;
            }
        }
    }

    private void deposit() {
        String source = "payments/status!paid/status!lapsed/status!replaced";
        if (random.chance(0.2)
                || !from(
                        source,
                        "deposit id=$id member=@.member side=@.side asset=@.currency "
                                + "amount=0.01|<.outstanding|@.in_cash")) {
            from(anyPosition(), "deposit id=$id member=@.member side=@.side asset=THB amount=0.01|5000|300000");
        }
        market.sendSometimes(
                0.1, "adjust-cash id=$id member=A side=house|client currency=THB amount=-9000|4000 reason=error");
    }

    private void intradayCall() {
        if (random.chance(0.5)) {
            market.sendPrices(20);
        }
        market.driver.advanceClock(random.pick(List.of(1, 20, 45)));
        market.send("intraday-call id=$id member?=A");
    }
}
