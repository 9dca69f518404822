package io.novate.simulator.generate;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.schema.TextLine;
import io.novate.simulator.check.CheckedRun;
import io.novate.simulator.run.SeededRandom;
import java.util.List;
import java.util.Set;

/** Generates the commands of one seed. An odd seed sets up a random market, and an even one starts from a scenario. */
public final class CommandGenerator {
    private CommandGenerator() {}

    /** Returns how many of the first even seeds play a scenario unchanged, to cover every command and reason. */
    public static int coveringScenarios() {
        return ScenarioLibrary.COVERING_COUNT;
    }

    /** One random market in ten starts at version 1, and is usually upgraded between two of its days. */
    public static RulesVersion startingRules(long seed) {
        if (seed % 2 == 0) {
            return scenario(seed).rules();
        }
        return Math.floorMod(seed / 4, 10) == 3 ? RulesVersion.V1 : RulesVersion.NEWEST;
    }

    private static ScenarioLibrary.Scenario scenario(long seed) {
        return ScenarioLibrary.ALL.get(Math.floorMod(seed / 2, ScenarioLibrary.ALL.size()));
    }

    /** Applies each command to the run as it is generated, because later commands depend on earlier outcomes. */
    public static void generate(long seed, CheckedRun run) {
        SeededRandom random = new SeededRandom(seed, "commands");
        boolean modelledOnly = Math.floorMod(seed, 4) == 1;
        CommandDriver driver = new CommandDriver(run, random, modelledOnly);
        if (seed % 2 != 0) {
            MarketSetup.setUp(driver, random, modelledOnly);
            new DayGenerator(driver, random, modelledOnly).run(random.between(3, 9), random.between(15, 60));
            return;
        }
        DayGenerator days = new DayGenerator(driver, random, false);
        long index = seed / 2;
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
