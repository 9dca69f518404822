package io.novate.simulator.run;

import io.novate.codecs.KebabCase;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Counts the runs in which each pair of features met. This class is thread-safe. */
public final class PairTable {
    private final Map<List<Feature>, Long> runs = new ConcurrentHashMap<>();

    /** Counts one run for a pair, which has the earlier feature first. */
    public void add(List<Feature> pair) {
        runs.merge(pair, 1L, Long::sum);
    }

    public List<List<Feature>> neverReached() {
        return Feature.possiblePairs().stream()
                .filter(pair -> !runs.containsKey(pair))
                .toList();
    }

    /** Returns the table's lines. Each feature has a numbered row, and a column with the same number. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        StringBuilder numbers = new StringBuilder(" ".repeat(19));
        List<Feature> earlier = new ArrayList<>();
        for (Feature feature : Feature.values()) {
            StringBuilder line = new StringBuilder(
                    String.format(Locale.ROOT, "%2d %-16s", earlier.size() + 1, KebabCase.of(feature)));
            for (Feature other : earlier) {
                long count = runs.getOrDefault(List.of(other, feature), 0L);
                line.append(cell(!other.canMeet(feature) ? "-" : count > 99 ? "++" : count));
            }
            lines.add(line.toString().stripTrailing());
            numbers.append(earlier.isEmpty() ? "" : cell(earlier.size()));
            earlier.add(feature);
        }
        lines.add(numbers.toString());
        return lines;
    }

    private static String cell(Object value) {
        return String.format(Locale.ROOT, "%3s", value);
    }
}
