package io.novate.simulator;

import io.novate.codecs.schema.TextLine;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** What one seed does. Odd seeds invent a market, and even ones start from a scenario. */
final class Simulation {
    /**
     * One seed in this many also goes through the real journal, server and client. It is odd, to take in both kinds.
     */
    private static final int REAL_EVERY = 25;

    private final long seed;
    private final Coverage coverage;
    private final Live live;
    private boolean generated;

    Simulation(long seed, Coverage coverage) {
        this.seed = seed;
        this.coverage = coverage;
        this.live = new Live(coverage);
    }

    /** The commands so far. After a failure in the live run, the last is the one that failed. */
    List<Step> steps() {
        return live.steps;
    }

    void runInMemory() {
        generate();
        generated = true;
        new Replays(live, seed, coverage).check();
    }

    void run() throws IOException {
        runInMemory();
        if (seed % REAL_EVERY == 0) {
            OnDisk.check(live, seed, coverage);
        }
    }

    /** Whether other commands fail as this run did. Those of a live run's failure need no replays. */
    boolean failsAlike(List<Step> steps, String kind) {
        Live other = new Live(new Coverage());
        try {
            steps.forEach(other::apply);
            if (generated) {
                new Replays(other, seed, new Coverage()).check();
            }
            return false;
        } catch (AssertionError | RuntimeException failure) {
            return Violation.kindOf(failure).equals(kind);
        }
    }

    void generate() {
        Dice dice = new Dice(seed, "commands");
        boolean withinModel = Math.floorMod(seed, 4) == 1;
        Driver driver = new Driver(live, dice, withinModel);
        if (seed % 2 != 0) {
            Opening.setUp(driver, dice, withinModel);
            new Days(driver, dice, withinModel).run(dice.between(3, 9), dice.between(15, 60));
            return;
        }
        Days days = new Days(driver, dice, false);
        long place = seed / 2;
        Scenarios.Script script = Scenarios.ALL.get(Math.floorMod(place, Scenarios.ALL.size()));
        // The first seeds play their scenario as it is written, which makes sure of all that it shows.
        play(script, place >= 0 && place < Scenarios.COVERING ? 0 : dice.pick(List.of(0.03, 0.15)), driver, days, dice);
        if (dice.chance(0.5)) {
            play(dice.chance(0.3) ? script : dice.pick(Scenarios.ALL), 0.1, driver, days, dice);
        }
        days.run(dice.between(1, 4), 30);
    }

    private static void play(Scenarios.Script script, double changes, Driver driver, Days days, Dice dice) {
        for (TextLine line : script.lines()) {
            // A change to the first few lines would mostly leave the rest with nothing to refer to.
            boolean founding =
                    Set.of("member", "account", "product", "series", "open-day").contains(line.verb());
            if (!founding && dice.chance(changes)) {
                days.improvise(dice.between(1, 6));
            }
            if (!founding && dice.chance(changes) && driver.sendStamped(driver.composer.mutate(line))) {
                continue;
            }
            driver.sendStamped(line);
        }
    }
}
