package io.novate.engine.options;

import io.novate.engine.base.Invariant;
import io.novate.engine.base.SplitMix64;
import java.util.Arrays;
import org.agrona.collections.LongHashSet;

/**
 * TCH 406.03: chooses at random which short contracts are assigned, each as likely as any other.
 *
 * <p>The shorts are laid round a wheel, account after account. The wheel is spun, and places on it are drawn without
 * replacement. Up to a limit that follows the number of accounts each place is one contract, which is a plain random
 * sample. Beyond it each place is a lot of neighbouring contracts. Since the spin is uniform, every contract's chance
 * is exactly exercised / open either way.
 */
public final class Assignment {
    private static final int BASE_DRAWS = 4096;
    private static final int DRAWS_PER_ACCOUNT = 16;

    /** Where each account's contracts end on the wheel. Every account has at least one. */
    private final long[] ends;

    private final long[] chosen;
    private final long total;

    private Assignment(long[] shorts) {
        ends = new long[shorts.length];
        chosen = new long[shorts.length];
        long sum = 0;
        for (int i = 0; i < shorts.length; i++) {
            sum += shorts[i];
            ends[i] = sum;
        }
        total = sum;
    }

    /** How many of each account's shorts are assigned. */
    public static long[] draw(long[] shorts, long exercised, SplitMix64 random) {
        Assignment wheel = new Assignment(shorts);
        Invariant.that(exercised <= wheel.total, "no more are exercised than are short");
        long spared = wheel.total - exercised;
        wheel.choose(Math.min(exercised, spared), random);
        if (spared < exercised) {
            Arrays.setAll(wheel.chosen, i -> shorts[i] - wheel.chosen[i]);
        }
        return wheel.chosen;
    }

    /** Chooses at most half of the contracts, so a place that is drawn is seldom taken already. */
    private void choose(long contracts, SplitMix64 random) {
        if (contracts == 0) {
            return;
        }
        long maxDraws = BASE_DRAWS + (long) DRAWS_PER_ACCOUNT * ends.length;
        long lot = (contracts + maxDraws - 1) / maxDraws;
        long spin = random.below(total);
        LongHashSet taken = new LongHashSet();
        long left = contracts;
        while (left > 0) {
            long place = random.below(total / lot);
            if (taken.add(place)) {
                take((spin + place * lot) % total, Math.min(lot, left));
                left -= Math.min(lot, left);
            }
        }
    }

    private void take(long first, long contracts) {
        int found = Arrays.binarySearch(ends, first);
        int account = found >= 0 ? found + 1 : -found - 1;
        long at = first;
        for (long left = contracts; left > 0; account = (account + 1) % ends.length) {
            long part = Math.min(left, ends[account] - at);
            chosen[account] += part;
            left -= part;
            at = ends[account] % total;
        }
    }
}
