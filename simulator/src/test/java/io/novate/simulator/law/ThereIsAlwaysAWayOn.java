package io.novate.simulator.law;

import io.novate.simulator.run.SeededRandom;

/** Law 15: from any state, an operator can finish any default, without inventing a trade or a price. */
final class ThereIsAlwaysAWayOn implements Law {
    @Override
    public void check(Applied command, Run run, Trials trials) {
        if (!command.tookEffect() || !run.after().hasDefaults()) {
            return;
        }
        SeededRandom random = new SeededRandom(command.step().seed(), "way on");
        if (command.is("declare-default") || random.chance(command.is("close-day") ? 0.3 : 0.01)) {
            run.after().defaulters().stream()
                    .filter(member -> new Layers(run.after(), member).rows().isEmpty())
                    .forEach(member -> trials.run(
                            () -> checkDefault(command, member, run.after().copy(), trials)));
        }
    }

    private static void checkDefault(Applied command, String member, Replica copy, Trials trials) {
        Applied waterfall = new DefaultProcedure(copy, member).tryToFinish();
        if (waterfall.isRejectedAs("overflow")) {
            throw new Incomparable("the market is too near a limit");
        } else if (waterfall.isRejectedAs("missing-rate")) {
            throw new Incomparable("a rate has never been given");
        }
        trials.require(
                waterfall.tookEffect(),
                "a default cannot be finished",
                command.step(),
                waterfall.message(),
                copy.probes());
    }
}
