package io.novate.codecs;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Converts the schema's names to the form that users write, and suggests a name for a misspelt one. */
public final class KebabCase {
    private KebabCase() {}

    public static String of(Enum<?> value) {
        return of(value.name());
    }

    /** {@code OpenDay}, {@code openDay} and {@code OPEN_DAY} all become {@code open-day}. */
    public static String of(String name) {
        return name.replaceAll("([a-z])([A-Z])", "$1-$2").replace('_', '-').toLowerCase(Locale.ROOT);
    }

    /**
     * Returns the known name that a misspelt word is closest to. The name must be within two edits of the word, or
     * within one edit if the name has five letters or fewer.
     */
    public static Optional<String> nearest(String word, Collection<String> known) {
        String lower = word.toLowerCase(Locale.ROOT);
        return known.stream()
                .filter(other -> Math.abs(other.length() - lower.length()) <= 2
                        && distance(lower, other) <= (other.length() > 5 ? 2 : 1))
                .min(Comparator.comparingInt(other -> distance(lower, other)));
    }

    /** Returns the edit distance: the number of letters added, dropped, changed or swapped with a neighbour. */
    private static int distance(String a, String b) {
        int[][] steps = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                steps[i][j] = i == 0 || j == 0
                        ? i + j
                        : Math.min(
                                Math.min(steps[i - 1][j], steps[i][j - 1]) + 1,
                                steps[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    steps[i][j] = Math.min(steps[i][j], steps[i - 2][j - 2] + 1);
                }
            }
        }
        return steps[a.length()][b.length()];
    }
}
