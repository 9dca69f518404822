package io.novate.simulator;

import io.novate.codecs.RulesVersion;
import io.novate.simulator.check.CheckedRun;
import io.novate.simulator.check.OnDiskCheck;
import io.novate.simulator.check.ReplayCheck;
import io.novate.simulator.generate.CommandGenerator;
import io.novate.simulator.law.LawCheck;
import io.novate.simulator.law.Laws;
import io.novate.simulator.run.Coverage;
import io.novate.simulator.run.Step;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Generates the commands of one seed, and runs every check on them. */
final class Simulation {
    /**
     * One seed in this many also goes through the real journal, server and client. The number is odd so that every
     * kind of seed is chosen.
     */
    private static final int ON_DISK_EVERY = 25;

    private final long seed;
    private final Coverage coverage;
    private final CheckedRun run;
    private final Options options;
    private Stage stage = Stage.GENERATING;

    private enum Stage {
        GENERATING,
        LAWS,
        REPLAYS
    }

    /**
     * What to check.
     *
     * @param onlyLaws whether the model, the invariants and the replays are skipped
     * @param version1 whether every market runs under rules version 1, and is never upgraded
     */
    record Options(LawCheck laws, boolean onlyLaws, boolean version1) {
        static final Options ALL_CHECKS = new Options(LawCheck.ALL, false, false);

        static Options onlyLaws(Collection<Laws> laws, boolean version1) {
            return new Options(new LawCheck(laws, version1 ? RulesVersion.V1 : LawCheck.ALL.from()), true, version1);
        }
    }

    Simulation(long seed, Coverage coverage) {
        this(seed, coverage, Options.ALL_CHECKS);
    }

    Simulation(long seed, Coverage coverage, Options options) {
        this.options = options;
        this.seed = seed;
        this.coverage = coverage;
        this.run = new CheckedRun(
                options.version1 ? RulesVersion.V1 : CommandGenerator.startingRules(seed), coverage, !options.onlyLaws);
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
        stage = Stage.LAWS;
        options.laws.check(run.startingRules(), run.steps(), coverage);
        stage = Stage.REPLAYS;
        if (!options.onlyLaws) {
            new ReplayCheck(run, seed, coverage).check();
        }
    }

    void run() throws IOException {
        runInMemory();
        if (!options.onlyLaws && seed % ON_DISK_EVERY == 0) {
            OnDiskCheck.check(run, seed, coverage);
        }
    }

    /** Returns how other commands fail, if they do. Only the stage at which this run failed is repeated. */
    Optional<Throwable> failureOf(List<Step> steps) {
        CheckedRun other = new CheckedRun(run.startingRules(), new Coverage(), !options.onlyLaws);
        try {
            if (stage == Stage.LAWS) {
                options.laws.check(run.startingRules(), steps, new Coverage());
                return Optional.empty();
            }
            steps.forEach(other::apply);
            if (stage == Stage.REPLAYS) {
                new ReplayCheck(other, seed, new Coverage()).check();
            }
            return Optional.empty();
        } catch (AssertionError | RuntimeException failure) {
            return Optional.of(failure);
        }
    }

    void generate() {
        CommandGenerator.generate(seed, run, !options.version1);
    }
}
