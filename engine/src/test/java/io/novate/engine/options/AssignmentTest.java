package io.novate.engine.options;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.engine.base.SplitMix64;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests the random assignment of exercises (TCH 406.03). The seeds are fixed, so these statistical checks always give
 * the same result.
 */
class AssignmentTest {
    private static final int TRIALS = 20_000;

    @Test
    void followsTheHypergeometricLawForFewContracts() {
        // When 3 of 10 contracts are drawn, an account with 4 gets k of them with probability C(4,k) x C(6,3-k) / 120.
        int[] ways = {20, 60, 36, 4};
        int[] seen = new int[4];
        for (int seed = 0; seed < TRIALS; seed++) {
            seen[(int) Assignment.draw(new long[] {1, 4, 5}, 3, new SplitMix64(seed))[1]]++;
        }

        double chiSquared = 0;
        for (int k = 0; k < ways.length; k++) {
            double expected = TRIALS * ways[k] / 120.0;
            chiSquared += (seen[k] - expected) * (seen[k] - expected) / expected;
        }
        // 16.27 is the 99.9th percentile of chi-squared with three degrees of freedom.
        assertThat(chiSquared).isLessThan(16.27);
    }

    @ParameterizedTest
    @ValueSource(longs = {7_000_000_001L, 23_000_000_000L})
    void givesEveryContractTheSameChanceAmongBillions(long exercised) {
        long[] shorts = {1, 9_999_999_998L, 20_000_000_000L, 1};
        int trials = 1000;
        long[] totals = new long[shorts.length];
        for (int seed = 0; seed < trials; seed++) {
            long[] assigned = Assignment.draw(shorts, exercised, new SplitMix64(seed));
            assertThat(Arrays.stream(assigned).sum()).isEqualTo(exercised);
            Arrays.setAll(totals, i -> totals[i] + assigned[i]);
        }

        double chance = exercised / 30e9;
        for (int i = 0; i < shorts.length; i++) {
            // The tolerance is four standard errors for an account with one contract, and far less for the large
            // accounts.
            double tolerance = shorts[i] == 1 ? 4 * Math.sqrt(chance * (1 - chance) / trials) : 0.001;
            assertThat((double) totals[i] / trials / shorts[i]).isBetween(chance - tolerance, chance + tolerance);
        }
    }

    @Test
    void assignsExactlyWhatWasExercisedAndNeverMoreThanIsHeld() {
        Random random = new Random(2);
        for (int seed = 0; seed < 2000; seed++) {
            long[] shorts = random.longs(1 + random.nextInt(8), 1, seed % 4 == 0 ? 20_000 : 6)
                    .toArray();
            long exercised = random.nextLong(Arrays.stream(shorts).sum() + 1);

            long[] assigned = Assignment.draw(shorts, exercised, new SplitMix64(seed));

            assertThat(Arrays.stream(assigned).sum()).isEqualTo(exercised);
            IntStream.range(0, shorts.length)
                    .forEach(i -> assertThat(assigned[i]).isBetween(0L, shorts[i]));
            assertThat(Assignment.draw(shorts, exercised, new SplitMix64(seed))).isEqualTo(assigned);
        }
    }

    @Test
    void drawsAsSplitMix64Does() {
        // The JDK's SplittableRandom is the same published algorithm. A seed of 0 mixes to a state of 0.
        SplittableRandom reference = new SplittableRandom(0);
        SplitMix64 random = new SplitMix64(0);

        for (int i = 0; i < 10; i++) {
            assertThat(random.below(1000)).isEqualTo((reference.nextLong() >>> 1) % 1000);
        }
    }
}
