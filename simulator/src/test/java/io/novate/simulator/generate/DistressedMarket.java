package io.novate.simulator.generate;

import io.novate.simulator.run.SeededRandom;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A small market whose members hold too little collateral, so that a price shock ruins some of them. It has index
 * futures and options, and usually also gold futures and stock options that end in delivery.
 */
final class DistressedMarket {
    static final List<String> MEMBERS = List.of("A", "B", "C", "D");

    private static final String CALL_LOSSES = "-20,20,-150,-110,80,120,-310,-270,170,210,-500,-460,240,280,-480,150";
    private static final String PUT_LOSSES = "-20,20,80,120,-150,-110,170,210,-310,-270,240,280,-500,-460,150,-480";

    final CommandDriver driver;
    final ObservedMarket observed;
    final SeededRandom random;
    final boolean hasGold;
    final boolean hasStock;
    final boolean hasParticipant;

    private final boolean hasBonds;
    private final boolean hasDollars;

    /** The price of each product's underlying. */
    private final Map<String, BigDecimal> levels = new HashMap<>();

    private final List<String> accounts = new ArrayList<>();
    private boolean sharesUnpriced;

    /** A plain market has no non-clearing participant, which the model could not follow. */
    DistressedMarket(CommandDriver driver, SeededRandom random, boolean plain) {
        this.driver = driver;
        this.observed = driver.market;
        this.random = random;
        hasGold = random.chance(0.8);
        hasStock = random.chance(0.55);
        hasParticipant = !plain && random.chance(0.5);
        hasBonds = random.chance(0.4);
        hasDollars = random.chance(0.2);
    }

    boolean send(String template) {
        return driver.sendTemplate(template);
    }

    boolean sendSometimes(double chance, String template) {
        return random.chance(chance) && send(template);
    }

    /** Returns the rows of a report that have a value in a column. */
    List<Map<String, String>> rows(String report, String column, String value) {
        return observed.rows(report).stream()
                .filter(row -> value.equals(row.get(column)))
                .toList();
    }

    boolean isInDefault(String member) {
        return observed.history("declare-default").stream().anyMatch(row -> member.equals(row.get("member")));
    }

    /** Returns the clearing member that has an account now. That changes when a participant changes its clearer. */
    String memberOf(String account) {
        return rows("accounts", "account", account).stream()
                .map(row -> row.get("member"))
                .findFirst()
                .orElse("A");
    }

    /** Returns the keys that name an account's collateral account and, usually, the client in it. */
    String collateralKeys(String account) {
        boolean house = account.endsWith("-H");
        return "member=" + memberOf(account) + (house ? " side=house" : " side=client")
                + (house || observed.hasOlderRules() || random.chance(0.35) ? "" : " account=" + account);
    }

    /** Returns an account, which is one of member A's about half of the time. */
    String anyAccount() {
        boolean ofA = random.chance(0.35);
        return random.pick(accounts.stream()
                .filter(account -> !ofA || account.matches("[AN]-.*"))
                .toList());
    }

    void setUp(String goldExpiry, String stockExpiry) {
        send("rulebook name=tch|seoch assessment-cap?=0|1|0.5 delivery-fine?=0.2 delivery-deposit?=0.02|0.3"
                + (observed.hasOlderRules() ? "" : " assessment-period-days?=2|10"));
        MEMBERS.forEach(member -> send("member id=" + member + (hasParticipant ? " category=general" : "")));
        for (String member : MEMBERS) {
            open(member, "H", "house");
            open(member, "1", "individual-client");
        }
        open("A", "2", "individual-client");
        open("A", "O", "omnibus-client");
        open("B", "O", "omnibus-client");
        if (hasParticipant) {
            send("member id=N category=non-clearing");
            send("clearing-agreement member=N clearer=A");
            open("N", "1", "individual-client");
            open("N", "O", "omnibus-client");
            if (random.chance(0.5)) {
                open("N", "M", "market-maker");
            }
        }
        listIndex();
        if (hasGold) {
            listGold(goldExpiry);
        }
        if (hasStock) {
            listStock(stockExpiry);
        }
        if (hasDollars) {
            list("OIL", "currency=USD multiplier=10 settlement=cash", "scan-range=30");
            send("series id=OF product=OIL kind=future expiry=2026-09-29");
        }
        if (hasBonds) {
            send("security id=BOND currency=THB haircut=0.1|0.25");
        }
        setUpFund();
    }

    private void open(String member, String suffix, String type) {
        String id = member + "-" + suffix;
        if (send("account id=" + id + " member=" + member + " type=" + type)) {
            accounts.add(id);
        }
    }

    private void list(String product, String terms, String rates) {
        levels.put(product, BigDecimal.valueOf(100));
        send("product id=" + product + " tick=0.01 " + terms);
        send("margin-rate product=" + product + " " + rates);
        sendSometimes(0.85, "stress product=" + product + " up=0.2|0.35 down=0.2|0.35");
        sendSometimes(0.25, "fee product=" + product + " amount=7");
    }

    private void listOption(String id, String product, String kind, String expiry) {
        boolean call = kind.equals("call");
        send("series id=" + id + " product=" + product + " kind=" + kind + " expiry=" + expiry + " strike="
                + (call ? "85|95" : "105|115"));
        send("risk-array series=" + id
                + (call ? " delta=0.5 losses=" + CALL_LOSSES : " delta=-0.5 losses=" + PUT_LOSSES));
        sendSometimes(0.8, "stress-value series=" + id + (call ? " up=35 down=1" : " up=1 down=35"));
    }

    private void listIndex() {
        list("IDX", "currency=THB multiplier=100 settlement=cash", "scan-range=500 inter-month=80");
        send("series id=F product=IDX kind=future expiry=2026-06-29");
        if (random.chance(0.4)) {
            listOption("FO", "IDX", random.pickWord("call put"), "2026-06-29");
        }
    }

    private void listGold(String expiry) {
        list("GOLD", "currency=THB multiplier=100|33.3 settlement=physical delivery-unit?=2", "scan-range=400");
        send("series id=G product=GOLD kind=future expiry=" + expiry);
        sendSometimes(0.4, "vault-fees product=GOLD deposit?=2 storage?=3 delivery?=11 management?=250");
        if (random.chance(0.5) && send("approve-party party=LAB kind=assayer")) {
            MEMBERS.forEach(member -> send("appoint id=$id member=" + member + " party=LAB"));
        }
    }

    private void listStock(String expiry) {
        sendSometimes(0.85, "security id=STOCK currency=THB haircut=0.3");
        list(
                "STK",
                "currency=THB multiplier=100 settlement=physical security=STOCK exercise=american",
                "scan-range=600");
        listOption("KC", "STK", "call", expiry);
        if (random.chance(0.5)) {
            listOption("KP", "STK", "put", expiry);
        }
    }

    private void setUpFund() {
        send("fund-terms currency=THB house=0|1000|5000 initial=500|2000");
        sendSometimes(0.8, "contribute id=$id asset=THB amount=300|1000|5000");
        for (String member : MEMBERS) {
            sendSometimes(0.9, "contribute id=$id member=" + member + " asset=THB amount=500|2000|3333.33|20000");
        }
    }

    /** Lodges cash for an account, or sometimes an asset. */
    void deposit(String account) {
        String what = "asset=THB amount=2000|6000|15000.01|60000";
        if (hasBonds && random.chance(0.35)) {
            what = "asset=BOND amount=30|101";
        } else if (hasDollars && random.chance(0.25)) {
            what = "asset=USD amount=150|900";
        }
        send("deposit id=$id " + collateralKeys(account) + " " + what);
    }

    void fundAccounts() {
        accounts.stream().filter(account -> random.chance(0.7)).toList().forEach(this::deposit);
        if (hasBonds) {
            sendSometimes(0.4, "contribute id=$id member=A|B|C asset=BOND amount=20");
        }
    }

    /** Sends a trade in a random series. {@code more} is added to the template. */
    void trade(String more) {
        List<Map<String, String>> gold = rows("listed", "product", "GOLD");
        Map<String, String> series =
                random.pick(gold.isEmpty() || random.chance(0.65) ? observed.rows("listed") : gold);
        send("trade id=$serial series=" + series.get("series") + " buyer=" + anyAccount() + " seller=" + anyAccount()
                + " qty=2|2|4|6|10|3 price=" + price(series) + more);
    }

    /** Returns the present price of a series. An option is worth a little more than its exercise would bring. */
    String price(Map<String, String> series) {
        BigDecimal level = levels.get(series.get("product"));
        if (series.get("kind").equals("future")) {
            return level.toPlainString();
        }
        BigDecimal strike = observed.strike(series.get("series"));
        BigDecimal inTheMoney = series.get("kind").equals("call") ? level.subtract(strike) : strike.subtract(level);
        return inTheMoney.max(BigDecimal.ZERO).add(BigDecimal.ONE).toPlainString();
    }

    /** Returns a price within a tenth of a product's level. */
    String near(String product) {
        return scaled(levels.get(product), BigDecimal.valueOf(random.between(90, 110), 2))
                .toPlainString();
    }

    /** Moves each product's level by up to some percent. */
    void move(int percent) {
        for (String product : levels.keySet().stream().sorted().toList()) {
            scale(product, BigDecimal.valueOf(100 + random.between(-percent, percent), 2));
        }
    }

    void scale(String product, BigDecimal ratio) {
        levels.computeIfPresent(product, (same, level) -> scaled(level, ratio));
    }

    private static BigDecimal scaled(BigDecimal level, BigDecimal ratio) {
        return level.multiply(ratio).setScale(2, RoundingMode.UP);
    }

    /** On some days the shares have no price at all, unless the close is refused without one. */
    void beginDay() {
        sharesUnpriced = random.chance(0.2);
    }

    /** Sends every price and rate that a close needs. Each is left out with the given chance. */
    void sendPrices(double gapChance) {
        List<String> inputs = new ArrayList<>();
        observed.rows("listed")
                .forEach(series -> inputs.add("price series=" + series.get("series") + " settle=" + price(series)));
        inputs.add("underlying-price product=IDX price=" + levels.get("IDX"));
        if (hasStock && !(sharesUnpriced && gapChance > 0)) {
            inputs.add("underlying-price product=STK price=" + levels.get("STK"));
            inputs.add("security-price security=STOCK price=" + levels.get("STK"));
        }
        if (hasBonds) {
            inputs.add("security-price security=BOND price=100|99.5|101.37");
        }
        if (hasDollars) {
            inputs.add("fx from=USD to=THB rate=35|34.127");
        }
        inputs.forEach(input -> sendSometimes(1 - gapChance, input));
    }
}
