package io.novate.simulator;

import io.novate.codecs.RulesVersion;
import io.novate.simulator.check.CheckedRun;
import io.novate.simulator.check.OnDiskCheck;
import io.novate.simulator.check.ReplayCheck;
import io.novate.simulator.generate.CommandGenerator;
import io.novate.simulator.run.Coverage;
import io.novate.simulator.run.Step;
import io.novate.simulator.run.Violation;
import java.io.IOException;
import java.util.List;

/** Generates the commands of one seed, and runs every check on them. */
final class Simulation {
    /**
     * One seed in this many also goes through the real journal, server and client. The number is odd so that both
     * random markets (odd seeds) and scenarios (even seeds) are chosen.
     */
    private static final int ON_DISK_EVERY = 25;

    private final long seed;
    private final Coverage coverage;
    private final CheckedRun run;
    private boolean generated;

    Simulation(long seed, Coverage coverage) {
        this.seed = seed;
        this.coverage = coverage;
        this.run = new CheckedRun(CommandGenerator.startingRules(seed), coverage);
    }

    /** Returns the commands so far. If a check failed while they were generated, the last is the one that failed. */
    List<Step> steps() {
        return run.steps();
    }

    RulesVersion startingRules() {
        return run.startingRules();
    }

    void runInMemory() {
        generate();
        generated = true;
        new ReplayCheck(run, seed, coverage).check();
    }

    void run() throws IOException {
        runInMemory();
        if (seed % ON_DISK_EVERY == 0) {
            OnDiskCheck.check(run, seed, coverage);
        }
    }

    /**
     * Whether other commands fail with the same kind of failure as this run did. The replays are skipped if this run
     * failed before reaching them.
     */
    boolean failsInSameWay(List<Step> steps, String kind) {
        CheckedRun other = new CheckedRun(run.startingRules(), new Coverage());
        try {
            steps.forEach(other::apply);
            if (generated) {
                new ReplayCheck(other, seed, new Coverage()).check();
            }
            return false;
        } catch (AssertionError | RuntimeException failure) {
            return Violation.kindOf(failure).equals(kind);
        }
    }

    void generate() {
        CommandGenerator.generate(seed, run);
    }
}
