package io.novate.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.novate.codecs.schema.TextLine;
import io.novate.simulator.generate.CommandGenerator;
import io.novate.simulator.run.Coverage;
import io.novate.simulator.run.Step;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Runs a fixed set of seeds: some that generate a random, focused or distressed market, and those whose scenarios
 * cover every command and rejection reason.
 */
class QuickSeedsTest {
    private static final int RANDOM_MARKETS = 12;
    private static final int FOCUSED_MARKETS = 40;
    private static final int DISTRESSED_MARKETS = 16;

    static LongStream seeds() {
        return Stream.of(
                        CommandGenerator.randomMarketSeeds(RANDOM_MARKETS),
                        CommandGenerator.focusedSeeds(FOCUSED_MARKETS),
                        CommandGenerator.distressedSeeds(DISTRESSED_MARKETS),
                        CommandGenerator.coveringSeeds())
                .flatMapToLong(seeds -> seeds);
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
        Simulation first = new Simulation(7, new Coverage());
        Simulation second = new Simulation(7, new Coverage());
        first.generate();
        second.generate();

        assertThat(second.steps()).isNotEmpty().isEqualTo(first.steps());
        assertThat(first.steps().stream().map(step -> Step.of(TextLine.parse(step.toString()))))
                .isEqualTo(first.steps());
    }
}
