package io.novate.simulator;

import static org.assertj.core.api.Assertions.assertThatCode;

import io.novate.simulator.run.Coverage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the seeds of {@link QuickSeedsTest} as one test each, so that mutation testing runs only the seeds that reach a
 * mutant. The class name does not end in "Test", which keeps it out of the usual build.
 */
class EachQuickSeed {
    @ParameterizedTest
    @MethodSource("io.novate.simulator.QuickSeedsTest#seeds")
    void everyCheckInMemoryHolds(long seed) {
        assertThatCode(new Simulation(seed, new Coverage())::runInMemory).doesNotThrowAnyException();
    }
}
