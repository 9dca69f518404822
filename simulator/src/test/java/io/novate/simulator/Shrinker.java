package io.novate.simulator;

import io.novate.simulator.run.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Reduces a failing run to a few commands that fail in the same way. */
final class Shrinker {
    private Shrinker() {}

    static List<Step> shrink(List<Step> failing, Predicate<List<Step>> stillFails) {
        List<Step> steps = failing;
        int before;
        do {
            before = steps.size();
            for (int chunk = Math.max(1, steps.size() / 4); chunk > 0; chunk /= 2) {
                for (int end = steps.size(); end > 0; end -= chunk) {
                    List<Step> fewer = new ArrayList<>(steps);
                    fewer.subList(Math.max(0, end - chunk), end).clear();
                    steps = stillFails.test(fewer) ? fewer : steps;
                }
            }
        } while (steps.size() < before);
        return steps;
    }
}
