package io.novate.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.novate.simulator.generate.CommandGenerator;
import io.novate.simulator.law.LawCheck;
import io.novate.simulator.run.Coverage;
import io.novate.simulator.run.Feature;
import io.novate.simulator.run.Violation;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests the laws' checks themselves: that each can fail, and that the generator gives them the cases they need. */
class LawsTest {
    static Collection<Integer> laws() {
        return LawCheck.ALL.numbers();
    }

    @ParameterizedTest
    @MethodSource("laws")
    void rulesVersion1BreaksTheLaw(int law) {
        Simulation.Options options = Simulation.Options.onlyLaws(List.of(law), true);

        Optional<Throwable> failure = CommandGenerator.focusedSeeds(100)
                .mapToObj(seed -> catchThrowable(new Simulation(seed, new Coverage(), options)::runInMemory))
                .filter(Objects::nonNull)
                .findFirst();

        assertThat(failure.map(Violation::kindOf).orElse("no failure")).startsWith("law " + law + ": ");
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
