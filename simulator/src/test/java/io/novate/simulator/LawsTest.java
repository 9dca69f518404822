package io.novate.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.novate.simulator.generate.CommandGenerator;
import io.novate.simulator.law.Laws;
import io.novate.simulator.run.Coverage;
import io.novate.simulator.run.Feature;
import io.novate.simulator.run.Violation;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Tests the laws' checks themselves: that each can fail, and that the generator gives them the cases they need. */
class LawsTest {
    private static final Set<Laws> ABOUT_DEFAULTS = EnumSet.of(
            Laws.CLIENT_MONEY_IN_DEFAULT,
            Laws.PORTS,
            Laws.MISSING_INPUTS_IN_DEFAULT,
            Laws.STRESS,
            Laws.DECLARATION,
            Laws.SURVIVORS,
            Laws.PENALTIES,
            Laws.WAY_ON);

    @ParameterizedTest
    @EnumSource
    void rulesVersion1BreaksTheLaw(Laws law) {
        Simulation.Options options = Simulation.Options.onlyLaws(List.of(law), true);

        LongStream seeds = ABOUT_DEFAULTS.contains(law)
                ? CommandGenerator.distressedSeeds(100)
                : CommandGenerator.focusedSeeds(100);
        Optional<Throwable> failure = seeds.mapToObj(
                        seed -> catchThrowable(new Simulation(seed, new Coverage(), options)::runInMemory))
                .filter(Objects::nonNull)
                .findFirst();

        assertThat(failure.map(Violation::kindOf).orElse("no failure")).startsWith("law " + law.number() + ": ");
    }

    @Test
    void everyPairOfFeaturesThatCanMeetDoes() {
        Coverage coverage = new Coverage();
        Simulation.Options noChecks = Simulation.Options.onlyLaws(List.of(), false);

        for (List<Feature> pair : Feature.possiblePairs()) {
            CommandGenerator.seedsAimedAt(pair, 20)
                    .takeWhile(seed -> coverage.pairs().neverReached().contains(pair))
                    .forEach(seed -> new Simulation(seed, coverage, noChecks).generate());
        }

        assertThat(coverage.pairs().neverReached()).isEmpty();
    }
}
