package io.novate.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.novate.codecs.schema.TextLine;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** A fixed set of seeds: some that invent a market, and those whose scenarios show every command and reason. */
class QuickSeedsTest {
    private static final int INVENTED_MARKETS = 12;

    static LongStream seeds() {
        return LongStream.concat(
                LongStream.range(0, INVENTED_MARKETS).map(place -> 2 * place + 1),
                LongStream.range(0, Scenarios.COVERING).map(place -> 2 * place));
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
