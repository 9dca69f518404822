package io.novate.simulator;

import java.util.List;
import java.util.Random;

/** Seeded choices. {@link Random}'s sequence is specified, so a seed means the same on every JDK. */
final class Dice {
    private final Random random;

    /** Each purpose has a stream of its own, so that drawing more for one does not shift the others. */
    Dice(long seed, String purpose) {
        long mixed = (seed * 0x9E3779B97F4A7C15L + purpose.hashCode()) * 0xBF58476D1CE4E5B9L;
        random = new Random(mixed ^ (mixed >>> 29));
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    /** Both ends included. */
    int between(int least, int most) {
        return least + random.nextInt(most - least + 1);
    }

    long upTo(long most) {
        return most < 1 ? 1 : 1 + Math.floorMod(random.nextLong(), most);
    }

    long anyLong() {
        return random.nextLong();
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** One of some words that are parted by spaces. */
    String word(String choices) {
        return pick(List.of(choices.split(" ")));
    }

    /** Favours the end of the list. */
    <T> T recent(List<T> history) {
        return pick(chance(0.7) ? history.subList(Math.max(0, history.size() - 6), history.size()) : history);
    }
}
