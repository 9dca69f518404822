package io.novate.simulator.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Makes random choices from a seed. {@link Random}'s sequence is specified, so a seed gives the same choices on every
 * JDK.
 */
public final class SeededRandom {
    private final Random random;

    /** Each purpose gets its own sequence, so that more choices for one purpose do not change those of another. */
    public SeededRandom(long seed, String purpose) {
        long mixed = (seed * 0x9E3779B97F4A7C15L + purpose.hashCode()) * 0xBF58476D1CE4E5B9L;
        random = new Random(mixed ^ (mixed >>> 29));
    }

    public boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    /** Returns a number from {@code least} to {@code most}, both included. */
    public int between(int least, int most) {
        return least + random.nextInt(most - least + 1);
    }

    /** Returns a number from 1 to {@code most}, or 1 if {@code most} is less than 1. */
    public long upTo(long most) {
        return most < 1 ? 1 : 1 + Math.floorMod(random.nextLong(), most);
    }

    public long anyLong() {
        return random.nextLong();
    }

    public <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    public <T> List<T> shuffled(List<T> items) {
        List<T> shuffled = new ArrayList<>(items);
        Collections.shuffle(shuffled, random);
        return shuffled;
    }

    /** Picks one word from a list of words separated by spaces. */
    public String pickWord(String choices) {
        return pick(List.of(choices.split(" ")));
    }

    /** Picks an element, usually one of the last six. */
    public <T> T pickRecent(List<T> history) {
        return pick(chance(0.7) ? history.subList(Math.max(0, history.size() - 6), history.size()) : history);
    }
}
