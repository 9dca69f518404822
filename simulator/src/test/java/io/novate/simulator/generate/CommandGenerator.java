package io.novate.simulator.generate;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.schema.TextLine;
import io.novate.simulator.check.CheckedRun;
import io.novate.simulator.run.Feature;
import io.novate.simulator.run.SeededRandom;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;

/**
 * Generates the commands of one seed. Of every six seeds, the first starts from a scenario, and the second sets up a
 * wide random market. The next two set up small markets in which chosen features meet, and the last two markets in
 * which deliveries fail and members default.
 */
public final class CommandGenerator {
    private static final int KINDS = 6;

    private CommandGenerator() {}

    /** Returns the seeds that play a scenario unchanged. Together they cover every command and reason. */
    public static LongStream coveringSeeds() {
        return LongStream.range(0, ScenarioLibrary.COVERING_COUNT).map(index -> KINDS * index);
    }

    public static LongStream randomMarketSeeds(int count) {
        return LongStream.range(0, count).map(index -> KINDS * index + 1);
    }

    public static LongStream focusedSeeds(int count) {
        return LongStream.range(0, count).map(CommandGenerator::focusedSeed);
    }

    public static boolean isDistressed(long seed) {
        return Math.floorMod(seed, KINDS) >= 4;
    }

    public static LongStream distressedSeeds(int count) {
        return LongStream.range(0, count).map(index -> index / 2 * KINDS + 4 + index % 2);
    }

    /** Returns the first seeds whose markets are steered so that a pair of features meets. */
    public static LongStream seedsAimedAt(List<Feature> pair, int count) {
        return LongStream.iterate(0, index -> index + 1)
                .filter(index -> FocusedDays.aim(index).equals(pair))
                .limit(count)
                .map(CommandGenerator::focusedSeed);
    }

    private static long focusedSeed(long index) {
        return index / 2 * KINDS + 2 + index % 2;
    }

    /** One generated market in eleven starts at version 1, and is usually upgraded between two of its days. */
    public static RulesVersion startingRules(long seed) {
        if (seed % KINDS == 0) {
            return scenario(seed).rules();
        }
        return Math.floorMod(seed, 11) == 10 ? RulesVersion.V1 : RulesVersion.NEWEST;
    }

    private static ScenarioLibrary.Scenario scenario(long seed) {
        return ScenarioLibrary.ALL.get(Math.floorMod(seed / KINDS, ScenarioLibrary.ALL.size()));
    }

    /** Applies each command to the run as it is generated, because later commands depend on earlier outcomes. */
    public static void generate(long seed, CheckedRun run, boolean mayUpgrade) {
        SeededRandom random = new SeededRandom(seed, "commands");
        boolean modelledOnly = Math.floorMod(seed, 2 * KINDS) == 1 || Math.floorMod(seed, 2 * KINDS) == 4;
        CommandDriver driver = new CommandDriver(run, random, modelledOnly, mayUpgrade);
        switch (Math.floorMod(seed, KINDS)) {
            case 0 -> fromScenario(seed, driver, random);
            case 1 -> {
                MarketSetup.setUp(driver, random, modelledOnly);
                new DayGenerator(driver, random, modelledOnly).run(random.between(3, 9), random.between(15, 60));
            }
            case 2, 3 -> new FocusedDays(seed / KINDS * 2 + seed % 2, driver, random).run();
            default -> new DistressedDays(driver, random, modelledOnly).run();
        }
    }

    private static void fromScenario(long seed, CommandDriver driver, SeededRandom random) {
        DayGenerator days = new DayGenerator(driver, random, false);
        long index = seed / KINDS;
        ScenarioLibrary.Scenario scenario = scenario(seed);
        // The first seeds play their scenario unchanged, so they reach every command and reason that it covers.
        playScenario(
                scenario,
                index >= 0 && index < ScenarioLibrary.COVERING_COUNT ? 0 : random.pick(List.of(0.03, 0.15)),
                driver,
                days,
                random);
        if (random.chance(0.5)) {
            playScenario(random.chance(0.3) ? scenario : random.pick(ScenarioLibrary.ALL), 0.1, driver, days, random);
        }
        days.run(random.between(1, 4), 30);
    }

    private static void playScenario(
            ScenarioLibrary.Scenario scenario,
            double changeChance,
            CommandDriver driver,
            DayGenerator days,
            SeededRandom random) {
        for (TextLine line : scenario.lines()) {
            // Set-up commands are not changed, because later commands would then have nothing to refer to.
            boolean isSetUp =
                    Set.of("member", "account", "product", "series", "open-day").contains(line.verb());
            if (!isSetUp && random.chance(changeChance)) {
                days.sendRandomCommands(random.between(1, 6));
            }
            if (!isSetUp && random.chance(changeChance) && driver.sendStamped(driver.factory.mutate(line))) {
                continue;
            }
            driver.sendStamped(line);
        }
    }
}
