package io.novate.simulator.generate;

import io.novate.simulator.run.Feature;
import io.novate.simulator.run.SeededRandom;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A small market with sensible prices, set up so that a few features can meet. Member A has the accounts that the
 * features need, and is on one side of most trades. Product P has the main series S, and usually a second series.
 */
final class FocusedMarket {
    private static final String CALL_LOSSES =
            "-200,200,-1500,-1100,800,1200,-3100,-2700,1700,2100,-5000,-4600,2400,2800,-4800,1500";
    private static final String PUT_LOSSES =
            "-200,200,800,1200,-1500,-1100,1700,2100,-3100,-2700,2400,2800,-5000,-4600,1500,-4800";

    final CommandDriver driver;
    final SeededRandom random;
    final Set<Feature> features;
    final boolean options;
    final boolean physical;

    /** Member A's accounts that can trade. Those that a feature needs are listed more than once. */
    private final List<String> ownAccounts = new ArrayList<>(List.of("A-H", "A-O"));

    private final boolean foreign;
    private final boolean secondProduct;

    /** What a price of 100 has become after the corporate actions so far. */
    private BigDecimal level = BigDecimal.valueOf(100);

    FocusedMarket(CommandDriver driver, SeededRandom random, Set<Feature> features) {
        this.driver = driver;
        this.random = random;
        this.features = features;
        options = features.stream().anyMatch(Feature::needsOption)
                || (features.stream().noneMatch(Feature::needsFuture) && random.chance(0.3));
        physical = has(Feature.TENDER) || has(Feature.COVERED_CALL) || random.chance(0.15);
        foreign = has(Feature.EXCHANGE_RATE);
        secondProduct = random.chance(has(Feature.CORPORATE_ACTION) ? 0.6 : 0.25);
    }

    boolean has(Feature feature) {
        return features.contains(feature);
    }

    /** Sends a template, after filling in {@code %own}, {@code %other}, {@code %series} and {@code %price}. */
    boolean send(String template) {
        List<Map<String, String>> listed =
                listed().stream().filter(row -> row.get("product").equals("P")).toList();
        if (listed.isEmpty() && template.contains("%series")) {
            return false;
        }
        Map<String, String> series =
                listed.isEmpty() ? Map.of() : random.chance(0.85) ? listed.get(0) : random.pick(listed);
        return driver.sendTemplate(template.replace("%own", String.join("|", ownAccounts))
                .replace("%other", "B-H|B-H|B-O|C-H")
                .replace("%series", series.getOrDefault("series", ""))
                .replace("%price", price(series, 3)));
    }

    void sendSometimes(double chance, String template) {
        if (random.chance(chance)) {
            send(template);
        }
    }

    private List<Map<String, String>> listed() {
        return driver.market.rows("listed");
    }

    /** Returns a price within some percent of the level. An option's is a twentieth of that, and moves further. */
    String price(Map<String, String> series, int percent) {
        boolean option = !series.getOrDefault("kind", "future").equals("future");
        int move = random.between(-percent, percent);
        BigDecimal share =
                option ? BigDecimal.valueOf(Math.max(0, 50 + 6 * move), 3) : BigDecimal.valueOf(100 + move, 2);
        BigDecimal base = "Q".equals(series.get("product")) ? BigDecimal.valueOf(100) : level;
        return base.multiply(share).setScale(1, RoundingMode.UP).toPlainString();
    }

    void adjustLevel(String ratio) {
        level = level.multiply(new BigDecimal(ratio));
    }

    void setUp(String mainExpiry) {
        send("rulebook name=tch|seoch amend-days?=3 offer-days?=2");
        List.of("A", "B", "C").forEach(member -> send("member id=" + member));
        setUpAccounts();
        String settlement = !physical ? "cash" : options ? "physical security=STOCK" : "physical delivery-unit?=2";
        send("security id=STOCK currency=THB haircut=0.3");
        send("product id=P currency=THB multiplier=1000|100 tick=0.01|0.01|0.001 settlement=" + settlement
                + (options ? " exercise=american|american|american|european" : "")
                + (foreign ? " quote-currency=USD" : ""));
        send("margin-rate product=P scan-range=5000 inter-month=800 spot?=300 short-option-minimum?=500");
        list("S", options, mainExpiry);
        if (random.chance(0.6)) {
            list("T", options && !physical ? random.chance(0.5) : options, "2026-06-24");
        }
        if (secondProduct) {
            setUpSecondProduct();
        }
        if (options && physical) {
            sendSometimes(0.2, "product id=R currency=THB multiplier=10 tick=0.01 settlement=physical security=STOCK");
        }
        sendSometimes(0.3, "fee product=P amount=7");
        sendSometimes(0.2, "position-limit product=P limit=20|40 report=2");
        sendSometimes(0.2, "concentration product=P group=G capacity=4|10");
        sendSometimes(0.3, "stress product=P up=0.2 down=0.2");
        sendSometimes(0.1, "rulebook name=@rulebook.name approval-threshold=20000");
        sendSometimes(0.15, "fund-terms currency=THB house=1000 initial=1000");
        if (physical && !options) {
            sendSometimes(0.3, "vault-fees product=P withdrawal=5 storage=3");
        }
        for (String member : List.of("A", "B", "C")) {
            sendSometimes(0.7, "deposit id=$id member=" + member + " side=house asset=THB amount=20000|200000|9000000");
            sendSometimes(
                    0.5, "deposit id=$id member=" + member + " side=client asset=THB amount=20000|200000|9000000");
        }
    }

    private void setUpAccounts() {
        send("account id=A-H member=A type=house keeping?=gross");
        send("account id=A-O member=A type=omnibus-client" + (random.chance(0.15) ? " offset=auto" : ""));
        for (String account :
                List.of("B-H member=B type=house", "B-O member=B type=omnibus-client", "C-H member=C type=house")) {
            send("account id=" + account);
        }
        if (has(Feature.ACCOUNT_CLOSURE) || has(Feature.PORT) || random.chance(0.3)) {
            open("A-I", "individual-client", 1);
            send("account id=B-I member=B type=individual-client");
        }
        if (has(Feature.ACCOUNT_CLOSURE)) {
            open("A-T", "market-maker trader=T1", 2);
        }
        if (has(Feature.DAILY_SWEEP)) {
            open("A-D", "daily", 3);
        }
        if (has(Feature.LONG_ONLY_SWEEP)) {
            open("A-L", "omnibus-client broker=B1 long-only=yes", 3);
        }
        if (has(Feature.AVERAGING)) {
            open("A-P", "apt", 0);
        }
        if (has(Feature.OFFSET_CLAIM)) {
            open("A-C", "client-offset-claim", 1);
        }
    }

    private void open(String account, String type, int weight) {
        send("account id=" + account + " member=A type=" + type);
        for (int i = 0; i < weight; i++) {
            ownAccounts.add(account);
        }
    }

    /** Opens another account like one that has been closed. Trades still name the closed one sometimes. */
    void replace(String closed) {
        String id = closed.substring(0, 3) + driver.steps().size();
        if (closed.matches("A-[TI].*")) {
            open(id, closed.startsWith("A-T") ? "market-maker trader=" + id : "individual-client", 2);
        }
    }

    private void list(String id, boolean option, String expiry) {
        boolean call = has(Feature.COVERED_CALL) || random.chance(0.6);
        String kind = !option ? "future" : (call ? "call" : "put") + " strike=95|100|105";
        send("series id=" + id + " product=P expiry=" + expiry + " kind=" + kind);
        if (option && random.chance(0.85)) {
            sendRiskArray(id, call);
        }
    }

    private void sendRiskArray(String id, boolean call) {
        send("risk-array series=" + id
                + (call ? " delta=0.5 losses=" + CALL_LOSSES : " delta=-0.5 losses=" + PUT_LOSSES));
    }

    private void setUpSecondProduct() {
        boolean dollars = random.chance(0.25);
        send("product id=Q multiplier=500 tick=0.01 settlement=cash currency=" + (dollars ? "USD" : "THB"));
        send("margin-rate product=Q scan-range=3000 inter-month=400");
        send("series id=QF product=Q kind=future expiry=2026-09-29");
        if (dollars) {
            send("deposit id=$id member=A side=house|client asset=USD amount=50000");
        } else {
            send(random.pick(List.of(
                    "inter-commodity priority=1 a=P b=Q ratio-a=1 ratio-b=1|2 credit=0.5",
                    "inter-commodity priority=1 a=Q b=P ratio-a=1|2 ratio-b=1 credit=0.5",
                    "margin-class product=Q with=P delta-scale=0.5",
                    "margin-class product=P with=Q delta-scale=2")));
        }
    }

    /** Sends a trade, usually of member A. {@code more} is added to the template. */
    void trade(String more) {
        String own = random.chance(0.85) ? "%own" : "%other";
        String sides = random.chance(0.5) ? "buyer=" + own + " seller=%other" : "buyer=%other seller=" + own;
        if (secondProduct && random.chance(0.2)) {
            send("trade id=$serial series=QF qty=2|4|6 price=99|100|101 " + sides + more);
        } else {
            String effects = random.chance(0.4) ? " buyer-effect?=close seller-effect?=close" : "";
            send("trade id=$serial series=%series qty=1|2|2|4|4|5|6 price=%price " + sides + effects + more);
        }
    }

    void sendRate() {
        if (foreign) {
            send("fx from=USD to=THB rate=1.1|1.25|0.9|1.037");
        }
    }

    /** Sends every price and rate that a close needs, within some percent of the level. */
    void sendPrices(int percent) {
        sendRate();
        listed().forEach(series -> send("price series=" + series.get("series") + " settle=" + price(series, percent)));
        if (options) {
            send("underlying-price product=P price=" + price(Map.of(), 3 * percent));
        }
        if ((options && physical) || has(Feature.WITHDRAWAL)) {
            send("security-price security=STOCK price=" + price(Map.of(), percent));
        }
    }

    /** Sends new prices, or sometimes only the underlying's, which leaves the options' own prices out of date. */
    void sendMarks(int percent) {
        if (options && random.chance(0.3)) {
            send("underlying-price product=P price=" + price(Map.of(), percent));
        } else {
            sendPrices(percent);
        }
    }

    /** Sends the risk arrays of all options, since some were held back to leave margin incomplete. */
    void sendRiskArrays() {
        listed().stream()
                .filter(series -> !series.get("kind").equals("future"))
                .forEach(series ->
                        sendRiskArray(series.get("series"), series.get("kind").equals("call")));
    }
}
