package io.novate.simulator;

import static org.assertj.core.api.Assertions.assertThatCode;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The quick set with a test for each seed, so that mutation testing runs only the seeds that reach a mutant. The name
 * keeps it out of the usual build.
 */
class EachQuickSeed {
    @ParameterizedTest
    @MethodSource("io.novate.simulator.QuickSeedsTest#seeds")
    void everyCheckInMemoryHolds(long seed) {
        assertThatCode(new Simulation(seed, new Coverage())::runInMemory).doesNotThrowAnyException();
    }
}
