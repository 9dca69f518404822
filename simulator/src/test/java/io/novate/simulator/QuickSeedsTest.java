package io.novate.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.novate.codecs.schema.TextLine;
import io.novate.simulator.generate.CommandGenerator;
import io.novate.simulator.run.Coverage;
import io.novate.simulator.run.Step;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * Runs a fixed set of seeds: some that generate a random market, and those whose scenarios cover every command and
 * rejection reason.
 */
class QuickSeedsTest {
    private static final int RANDOM_MARKETS = 12;

    static LongStream seeds() {
        return LongStream.concat(
                LongStream.range(0, RANDOM_MARKETS).map(index -> 2 * index + 1),
                LongStream.range(0, CommandGenerator.coveringScenarios()).map(index -> 2 * index));
    }

    @Test
    void everyCheckHoldsAndEveryCommandAndReasonIsReached() {
        Coverage coverage = new Coverage();

        seeds().parallel()
                .forEach(seed -> assertThatCode(new Simulation(seed, coverage)::run)
                        .as("scripts/simulate --shrink --first-seed %d", seed)
                        .doesNotThrowAnyException());

        assertThat(coverage.neverReached(Coverage.commands()))
                .as("commands that need a scenario")
                .isEmpty();
        assertThat(coverage.neverReached(Coverage.reasons()))
                .as("reasons that need a scenario")
                .isEmpty();
        assertThat(coverage.totals())
                .containsKeys(
                        "closes compared with the model",
                        "crashes",
                        "resends",
                        "runs through the real journal and server");
    }

    @Test
    void aSeedGivesTheSameCommandsEachTimeAndTheyReadBackFromTheirText() {
        Simulation first = new Simulation(3, new Coverage());
        Simulation second = new Simulation(3, new Coverage());
        first.generate();
        second.generate();

        assertThat(second.steps()).isNotEmpty().isEqualTo(first.steps());
        assertThat(first.steps().stream().map(step -> Step.of(TextLine.parse(step.toString()))))
                .isEqualTo(first.steps());
    }
}
