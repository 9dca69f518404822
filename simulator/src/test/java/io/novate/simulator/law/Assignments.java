package io.novate.simulator.law;

import io.novate.replay.reports.Report;
import io.novate.simulator.run.Step;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The assignments that a close drew. A twin's close must draw the same ones, or the two runs cannot be compared. */
final class Assignments {
    private static final int MAX_DRAWS = 40;

    private final Map<List<String>, Long> assigned;
    private final Map<List<String>, Long> shorts = new HashMap<>();
    private final Set<List<String>> offset = new HashSet<>();

    /** The positions are those just before the close. */
    Assignments(Applied close, List<Row> positions) {
        assigned = assignedBy(close);
        positions.forEach(row -> shorts.put(position(row), row.count("short")));
        // A close offsets before it assigns.
        close.events("position-deducted").stream()
                .filter(event -> event.is("cause", "automatic-offset"))
                .forEach(event -> offset.add(position(event)));
    }

    static boolean anyIn(Applied close) {
        return !close.events("exercise-settled").isEmpty();
    }

    boolean areAllDrawnBy(Applied close) {
        return assignedBy(close).equals(assigned);
    }

    /** Returns a twin's close with a seed that draws these assignments, as far as the twin holds the same shorts. */
    Step repeatIn(Replica twin, Step close) {
        if (assigned.isEmpty() && !twin.hasExerciseRequests()) {
            return close;
        }
        Map<List<String>, Long> twinShorts = new HashMap<>();
        twin.rowsWithoutNight(Report.POSITIONS).forEach(row -> twinShorts.put(position(row), row.count("short")));
        for (int draw = 0; draw < MAX_DRAWS; draw++) {
            Step reseeded = new Step(close.line(), close.sender(), close.timeNs(), close.seed() + draw);
            Applied trial = twin.copy().apply(reseeded);
            if (!trial.tookEffect() || matches(trial, twinShorts)) {
                return reseeded;
            }
        }
        throw new Incomparable("the twin draws other assignments");
    }

    private boolean matches(Applied trial, Map<List<String>, Long> twinShorts) {
        Map<List<String>, Long> drawn = assignedBy(trial);
        Set<String> allSeries = Stream.concat(assigned.keySet().stream(), drawn.keySet().stream())
                .map(key -> key.get(1))
                .collect(Collectors.toSet());
        for (String series : allSeries) {
            List<List<String>> writers = twinShorts.keySet().stream()
                    .filter(key -> key.get(1).equals(series) && twinShorts.get(key) > 0)
                    .toList();
            long total = writers.stream()
                    .mapToLong(key -> drawn.getOrDefault(key, 0L))
                    .sum();
            boolean hadNoChoice = total == 0
                    || writers.size() == 1
                    || total == writers.stream().mapToLong(twinShorts::get).sum();
            List<List<String>> different = writers.stream()
                    .filter(key -> drawn.getOrDefault(key, 0L)
                            != Math.min(assigned.getOrDefault(key, 0L), twinShorts.get(key)))
                    .toList();
            // One writer whose shorts differ between the runs takes whatever the others' assignments leave over.
            boolean onlyTheParty = different.size() == 1
                    && followsItsShorts(different.get(0), drawn, twinShorts)
                    && writers.stream()
                                    .filter(key -> offset.contains(key)
                                            || change(key, twinShorts) == change(different.get(0), twinShorts))
                                    .count()
                            == 1;
            if (!hadNoChoice && !different.isEmpty() && !onlyTheParty) {
                return false;
            }
        }
        return true;
    }

    /** Whether a writer is assigned more in the twin because it has more shorts there, or the reverse. */
    private boolean followsItsShorts(
            List<String> writer, Map<List<String>, Long> drawn, Map<List<String>, Long> twinShorts) {
        return Long.signum(drawn.getOrDefault(writer, 0L) - assigned.getOrDefault(writer, 0L))
                == change(writer, twinShorts);
    }

    private int change(List<String> writer, Map<List<String>, Long> twinShorts) {
        return Long.signum(twinShorts.get(writer) - shorts.getOrDefault(writer, 0L));
    }

    private static Map<List<String>, Long> assignedBy(Applied close) {
        return close.events("exercise-settled").stream()
                .filter(event -> event.count("assigned") > 0)
                .collect(Collectors.toMap(Assignments::position, event -> event.count("assigned"), Long::sum));
    }

    private static List<String> position(Row row) {
        return List.of(row.text("account"), row.text("series"));
    }
}
