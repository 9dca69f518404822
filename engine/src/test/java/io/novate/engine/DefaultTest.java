package io.novate.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.codecs.sbe.Resource;
import io.novate.codecs.sbe.Side;
import io.novate.engine.statements.ReserveFundQueries;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Checks that no money is created or lost in seeded random defaults, using only commands and statements. */
class DefaultTest {
    private static final int MEMBERS = 5;
    private static final BigDecimal RATE = new BigDecimal("32");

    /** The value of one bond in THB, after its haircut. */
    private static final BigDecimal BOND = new BigDecimal("900");

    private final TestEngine engine = new TestEngine();
    private Random random = new Random(0);
    private BigDecimal paidIn = BigDecimal.ZERO;
    private int ids;

    @Test
    void moneyIsConservedThroughAnyDefault() {
        Set<Resource> reached = EnumSet.noneOf(Resource.class);
        for (int seed = 0; seed < 150; seed++) {
            DefaultTest run = new DefaultTest();
            run.random = new Random(seed);
            run.failOneMember("seed " + seed).stream()
                    .filter(step -> step.used().signum() > 0)
                    .forEach(step -> reached.add(step.layer()));
        }
        assertThat(reached)
                .contains(
                        Resource.DEFAULTER_COLLATERAL,
                        Resource.DEFAULTER_CONTRIBUTION,
                        Resource.HOUSE_TRANCHE,
                        Resource.SURVIVOR_CONTRIBUTION,
                        Resource.ASSESSMENT,
                        Resource.UNCOVERED);
    }

    private List<ReserveFundQueries.WaterfallStep> failOneMember(String seed) {
        setUp();
        engine.accept("close-day date=2026-03-02\nopen-day date=2026-03-03");
        prices(100 + random.nextInt(60) - 30);
        trade(random.nextInt(4));
        engine.accept("declare-default id=1 member=M0");
        for (String account : List.of("C", "O", "H")) {
            disposeOfAccount(account);
        }
        engine.accept("close-day date=2026-03-03");
        BigDecimal clientsBefore = worth("M0", Side.CLIENT);
        BigDecimal costs = BigDecimal.valueOf(random.nextInt(3) * 500L);
        assertThat(totalHeld()).as(seed).isEqualByComparingTo(paidIn);

        engine.accept("waterfall id=1 member=M0 costs=" + costs);
        engine.restore();

        List<ReserveFundQueries.WaterfallStep> steps =
                engine.engine().statements().reserveFund().waterfalls();
        assertThat(totalHeld().add(costs)).as(seed).isEqualByComparingTo(paidIn);
        assertThat(worth("M0", Side.CLIENT)).as(seed).isGreaterThanOrEqualTo(clientsBefore);
        assertThat(clientDebts()
                        .add(worth("M0", Side.HOUSE).min(BigDecimal.ZERO).negate()))
                .as(seed)
                .isEqualByComparingTo(steps.get(steps.size() - 1).used());
        checkOrder(seed, steps);
        return steps;
    }

    /**
     * Checks that no layer is used while an earlier layer has anything left. The clients' own collateral is the
     * exception.
     */
    private static void checkOrder(String seed, List<ReserveFundQueries.WaterfallStep> steps) {
        for (ReserveFundQueries.WaterfallStep step : steps) {
            boolean laterUsed = steps.stream()
                    .anyMatch(later -> later.layer().compareTo(step.layer()) > 0
                            && later.used().signum() > 0);
            if (laterUsed && step.side() == Side.HOUSE) {
                assertThat(step.used()).as("%s %s", seed, step).isEqualByComparingTo(step.available());
            }
        }
    }

    private void setUp() {
        engine.accept("""
                product id=P currency=THB multiplier=10 tick=1 settlement=cash
                product id=Q currency=USD multiplier=1 tick=1 settlement=cash
                margin-rate product=P scan-range=50
                margin-rate product=Q scan-range=5
                series id=F product=P kind=future expiry=2026-12-30
                series id=G product=Q kind=future expiry=2026-12-30
                series id=X product=P kind=call strike=100 expiry=2026-12-30
                risk-array series=X losses=1,1,-9,-9,9,9,-20,-20,15,15,-35,-35,19,19,-30,8 delta=0.5
                security id=BOND currency=THB haircut=0.1
                fund-terms currency=THB house=1000 initial=0
                open-day date=2026-03-02""");
        prices(100);
        payIn("contribute", "THB");
        for (int member = 0; member < MEMBERS; member++) {
            engine.accept("""
                    member id=M#
                    account id=H# member=M# type=house
                    account id=C# member=M# type=individual-client
                    account id=O# member=M# type=omnibus-client""".replace("#", "" + member));
            for (String asset : List.of("THB", "BOND", "USD")) {
                payIn("deposit side=house member=M" + member, asset);
                payIn("deposit side=client member=M" + member, asset);
            }
            payIn("contribute member=M" + member, "THB");
            payIn("contribute member=M" + member, "BOND");
        }
        trade(30);
    }

    private void payIn(String command, String asset) {
        BigDecimal each =
                Map.of("THB", BigDecimal.ONE, "USD", RATE, "BOND", BOND).get(asset);
        BigDecimal amount = BigDecimal.valueOf(random.nextInt(2000) / each.intValue());
        if (amount.signum() > 0) {
            engine.accept(command + " id=" + ++ids + " asset=" + asset + " amount=" + amount);
            paidIn = paidIn.add(amount.multiply(each));
        }
    }

    private void prices(int level) {
        engine.accept("price series=F settle=" + level + "\nprice series=G settle=" + level + "\nprice series=X settle="
                + Math.max(2, level - 95) + "\nfx from=USD to=THB rate=" + RATE
                + "\nsecurity-price security=BOND price=1000");
    }

    private void trade(int count) {
        for (int i = 0; i < count; i++) {
            String series = pick("F", "G", "X");
            engine.accept("trade id=" + ++ids + " series=" + series + " buyer=" + pick("H", "C", "O")
                    + random.nextInt(MEMBERS) + " seller=" + pick("H", "C", "O") + random.nextInt(2) + " qty="
                    + (1 + random.nextInt(30)) + " price=" + (series.equals("X") ? 5 : 100));
        }
    }

    /**
     * Removes the positions of one of the defaulter's accounts. It may try porting or an auction first, and closes out
     * whatever is left.
     */
    private void disposeOfAccount(String type) {
        String other = "" + (1 + random.nextInt(MEMBERS - 1));
        String id = " id=" + ++ids;
        if (random.nextBoolean()) {
            engine.apply("accept-port" + id + " defaulter=M0 account=" + type + other);
            engine.apply("port" + id + " from=" + type + "0 to=" + type + other);
        }
        if (random.nextBoolean()) {
            engine.apply("auction" + id + " account=" + type + "0 currency=" + pick("THB", "USD"));
            engine.apply(
                    "bid" + id + " auction=" + ids + " account=H" + other + " amount=" + (random.nextInt(300) - 50));
            engine.restore();
            engine.apply("award" + id + " auction=" + ids);
        }
        engine.apply("close-out" + id + " account=" + type + "0");
    }

    private BigDecimal totalHeld() {
        Stream<BigDecimal> collateral = IntStream.range(0, MEMBERS)
                .mapToObj(member -> worth("M" + member, Side.HOUSE).add(worth("M" + member, Side.CLIENT)));
        return Stream.concat(
                        collateral,
                        engine.engine()
                                .statements()
                                .reserveFund()
                                .contributions()
                                .map(contribution -> contribution.cash().add(contribution.nonCash())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private BigDecimal worth(String member, Side side) {
        return engine.engine()
                .statements()
                .collateralSummaries()
                .filter(summary -> summary.member().equals(member) && summary.side() == side)
                .map(summary -> summary.cash()
                        .add(summary.nonCash())
                        .multiply(summary.currency().equals("USD") ? RATE : BigDecimal.ONE))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** One client's surplus does not lower another's debt. A client in debt has had all its assets sold. */
    private BigDecimal clientDebts() {
        return engine.engine()
                .statements()
                .clientMoney()
                .all()
                .filter(own -> own.member().equals("M0") && own.total().signum() < 0)
                .map(own -> own.total().negate().multiply(own.asset().equals("USD") ? RATE : BigDecimal.ONE))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
