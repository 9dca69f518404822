package io.novate.engine.options;

import io.novate.engine.base.Invariant;
import io.novate.engine.base.SplitMix64;
import java.util.Arrays;
import org.agrona.collections.LongHashSet;

/**
 * Chooses at random which short contracts are assigned, each with the same probability (TCH 406.03).
 *
 * <p>The shorts are arranged in a circle, account after account, like an assignment wheel. A random starting point is
 * chosen, and places on the wheel are then drawn without replacement. Up to a limit that grows with the number of
 * accounts, each place is one contract, which gives a simple random sample. Beyond the limit each place is a lot of
 * neighbouring contracts. The starting point is uniform, so in both cases each contract's probability is exactly the
 * number exercised divided by the number open.
 */
public final class Assignment {
    private static final int BASE_DRAWS = 4096;
    private static final int DRAWS_PER_ACCOUNT = 16;

    /** Where each account's contracts end on the wheel. Every account has at least one contract. */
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

    /** Returns how many of each account's shorts are assigned. */
    public static long[] draw(long[] shorts, long exercised, SplitMix64 random) {
        Assignment wheel = new Assignment(shorts);
        Invariant.that(exercised <= wheel.total, "no more are exercised than are short");
        long unassigned = wheel.total - exercised;
        wheel.choose(Math.min(exercised, unassigned), random);
        if (unassigned < exercised) {
            Arrays.setAll(wheel.chosen, i -> shorts[i] - wheel.chosen[i]);
        }
        return wheel.chosen;
    }

    /** Chooses contracts at random. The caller asks for at most half of them, so a draw seldom has to be repeated. */
    private void choose(long contracts, SplitMix64 random) {
        if (contracts == 0) {
            return;
        }
        long maxDraws = BASE_DRAWS + (long) DRAWS_PER_ACCOUNT * ends.length;
        long lot = (contracts + maxDraws - 1) / maxDraws;
        long start = random.below(total);
        LongHashSet taken = new LongHashSet();
        long left = contracts;
        while (left > 0) {
            long place = random.below(total / lot);
            if (taken.add(place)) {
                take((start + place * lot) % total, Math.min(lot, left));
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
