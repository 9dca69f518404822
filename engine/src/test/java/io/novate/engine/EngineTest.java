package io.novate.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.codecs.schema.TextLine;
import io.novate.engine.statements.Statements;
import java.lang.management.ManagementFactory;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests the properties that hold for any sequence of commands. The files in scenarios/ test the clearing rules
 * themselves.
 */
class EngineTest {
    private static final String MARKET = """
            member id=M
            account id=A member=M type=house
            account id=B member=M type=individual-client
            product id=P currency=THB multiplier=1 tick=1 settlement=cash
            margin-rate product=P scan-range=10
            series id=F product=P kind=future expiry=2026-12-31
            open-day date=2026-01-05""";

    static IntStream seeds() {
        return IntStream.range(0, 24);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRestoredEngineGoesOnExactlyAsTheOriginal(int seed) {
        TestEngine running = new TestEngine();
        TestEngine restored = new TestEngine();
        Random when = new Random(seed);
        int trades = 0;

        for (String line : new RandomMarket(seed, seed % 2 == 1).commands(7)) {
            TextLine answer = running.apply(line);
            if (!"no".equals(answer.values().get("duplicate")) || line.startsWith("what-if")) {
                // This command must change nothing, and the restored engine still has the state from before it.
                assertThat(running.engine().digest())
                        .as(line)
                        .isEqualTo(restored.engine().digest());
            }

            assertThat(restored.apply(line)).as(line).isEqualTo(answer);
            assertThat(restored.events()).as(line).isEqualTo(running.events());
            trades += answer.verb().equals("trade-accepted") ? 1 : 0;
            if (when.nextInt(40) == 0) {
                restored.restore();
                assertSame(line, margins(restored), margins(running));
                assertThat(restored.engine().digest())
                        .isEqualTo(running.engine().digest());
            }
        }
        assertThat(trades).isGreaterThan(50);
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 101, 102, 103})
    void incrementalMarginEqualsRebuiltMarginAfterEveryCommand(int seed) {
        TestEngine running = new TestEngine();
        Set<String> seen = new HashSet<>();

        for (String line : new RandomMarket(seed, seed == 103).commands(4)) {
            running.apply(line);
            Statements rebuilt = running.copy().statements();

            assertSame(line, margins(rebuilt), margins(running));
            rebuilt.margins(account -> true)
                    .flatMap(margin -> margin.parts().stream())
                    .forEach(part -> {
                        seen.add(part.interCommodity().credit().signum() > 0 ? "credit" : "");
                        seen.add(part.spot().inSpreads().signum() > 0 ? "spot" : "");
                    });
        }
        assertThat(seen).contains("credit", "spot");
    }

    @Test
    void aTradeAllocatesNothingWithTiersCreditsAndShortfalls() {
        TestEngine engine = new TestEngine();
        engine.accept(MARKET);
        engine.accept("""
         product id=Q currency=THB multiplier=1 tick=1 settlement=cash
         product id=R currency=THB multiplier=1 tick=1 settlement=cash
         margin-rate product=P scan-range=10 spot=2 inter-month=1
         margin-rate product=Q scan-range=10
         series id=G product=P kind=future expiry=2026-01-30
         series id=H product=Q kind=future expiry=2026-01-30
         margin-tier product=P tier=1 from=2026-01-01 to=2026-12-31
         inter-month-spread product=P priority=1 a=1 b=1 rate=3
         inter-commodity priority=1 a=P b=Q ratio-a=1 ratio-b=3 credit=0.5
         inter-commodity priority=2 a=P b=R ratio-a=1 ratio-b=1 credit=0.5""");
        com.sun.management.ThreadMXBean thread = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        List<String> cycle = List.of(
                "F buyer=A seller=B",
                "G buyer=B seller=A",
                "H buyer=B seller=A",
                "F buyer=B seller=A",
                "G buyer=A seller=B",
                "H buyer=A seller=B");
        long[] allocated = new long[100 * cycle.size()];

        for (int i = 0; i < allocated.length; i++) {
            Runnable trade = engine.prepare("trade id=" + i + " qty=2 price=5 series=" + cycle.get(i % cycle.size()));
            long before = thread.getCurrentThreadAllocatedBytes();
            trade.run();
            allocated[i] = thread.getCurrentThreadAllocatedBytes() - before;
        }

        assertThat(engine.events()).extracting(TextLine::verb).contains("trade-confirmed", "shortfall-changed");
        // Skip the first two rounds, which load classes and add rows. Allow a few more, because the JIT compiler's own
        // allocations are sometimes counted against a trade.
        assertThat(Arrays.stream(allocated)
                        .skip(2L * cycle.size())
                        .filter(bytes -> bytes > 0)
                        .count())
                .isLessThan(20);
    }

    private static List<Object> margins(TestEngine engine) {
        return margins(engine.engine().statements());
    }

    private static List<Object> margins(Statements statements) {
        return Stream.of(
                        statements.margins(account -> true),
                        statements.collateralSummaries(),
                        statements.lodgedAssets(),
                        statements.postTrade().largePositions())
                .<Object>flatMap(rows -> rows)
                .toList();
    }

    /** Compares two lists row by row, so that a failure shows only the first row that differs. */
    private static void assertSame(String line, List<Object> actual, List<Object> expected) {
        for (int i = 0; i < Math.min(actual.size(), expected.size()); i++) {
            assertThat(actual.get(i)).as(line).isEqualTo(expected.get(i));
        }
        assertThat(actual.size()).as(line).isEqualTo(expected.size());
    }

    @Test
    void stateIsNoLargerAfterAYearOfSteadyTradingThanAfterTwoMonths() {
        TestEngine engine = new TestEngine();
        engine.accept(MARKET + "\nstress product=P up=0.1 down=0.1");
        List<Integer> sizes = new ArrayList<>();
        for (int day = 0; day < 250; day++) {
            LocalDate date = LocalDate.of(2026, 1, 5).plusDays(day);
            engine.startOfDay(date);
            for (int i = 0; i < 20; i++) {
                engine.accept("trade id=" + i + " series=F qty=1 price=" + (100 + i)
                        + (i % 2 == 0 ? " buyer=A seller=B" : " buyer=B seller=A"));
            }
            engine.accept("cancel-trade id=C" + (1000 + day) + " trade=3\ndeposit id=D" + (1000 + day)
                    + " member=M side=house asset=THB amount=1");
            engine.accept("price series=F settle=100\nclose-day date=" + date + "\nopen-day date=" + date.plusDays(1));
            engine.copy();
            sizes.add(engine.savedBytes());
        }

        assertThat(Collections.max(sizes.subList(60, 250))).isLessThan(Collections.max(sizes.subList(30, 60)) + 100);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 20_000, 40_000})
    void detectsRepeatedTradesWhateverTheOrderOfTheirIds(int sortedCount) {
        TestEngine engine = new TestEngine();
        engine.accept(MARKET);
        List<Integer> ids = new ArrayList<>(IntStream.range(0, 40_000).boxed().toList());
        Collections.shuffle(ids, new Random(3));
        ids.subList(0, sortedCount).sort(null);

        ids.forEach(id -> engine.accept("trade id=T" + id + " series=F buyer=A seller=B qty=1 price=" + id));
        engine.restore();

        for (int id = 0; id < 40_000; id += 7) {
            String trade = "trade id=T" + id + " series=F buyer=A seller=B qty=1 price=";
            assertThat(engine.apply(trade + id).values()).containsEntry("duplicate", "yes");
            assertThat(engine.apply(trade + "-1").values()).containsEntry("reason", "id-reused");
        }
    }

    @Test
    void keepsMarginWhenTheRowsOfExpiredPositionsAreFreed() {
        TestEngine engine = new TestEngine();
        engine.accept(MARKET);
        for (int series = 0; series < 600; series++) {
            engine.accept("series id=S" + series + " product=P kind=future expiry=2026-01-05");
            engine.accept("trade id=" + series + " series=S" + series + " buyer=A seller=B qty=1 price=5");
            engine.accept("price series=S" + series + " settle=5");
        }
        engine.accept("""
                trade id=X series=F buyer=A seller=B qty=3 price=5
                price series=F settle=6
                close-day date=2026-01-05
                open-day date=2026-01-06""");

        // The buyer held 3 contracts and buys 2 more. At a scan range of 10, its margin is 50.
        assertThat(engine.apply("trade id=X series=F buyer=A seller=B qty=2 price=7")
                        .values())
                .containsEntry("buyer-requirement", "50.00");
        engine.accept("price series=F settle=9\nclose-day date=2026-01-06");
        // The variation is 3 x (9 - 6) + 2 x (9 - 7) = 13.
        assertThat(engine.events().get(0).values())
                .containsEntry("account", "A")
                .containsEntry("amount", "13.00");
    }
}
