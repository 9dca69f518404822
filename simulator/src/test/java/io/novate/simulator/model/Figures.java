package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Numbers by report, row and column. A zero is the same as no row, so either side may leave it out. */
public final class Figures {
    private final Map<Place, BigDecimal> figures = new HashMap<>();

    private record Place(String report, List<String> row, String column) {}

    public void add(String report, List<String> row, String column, BigDecimal amount) {
        if (amount.signum() != 0) {
            figures.merge(new Place(report, row, column), amount, BigDecimal::add);
        }
    }

    void add(String report, List<String> row, String column, long count) {
        add(report, row, column, BigDecimal.valueOf(count));
    }

    void addAll(Figures more) {
        more.figures.forEach((place, amount) -> figures.merge(place, amount, BigDecimal::add));
    }

    void clear() {
        figures.clear();
    }

    public int size() {
        return figures.size();
    }

    /** One line for each figure that the engine has otherwise. */
    public List<String> differences(Figures engine) {
        Set<Place> places = new HashSet<>(figures.keySet());
        places.addAll(engine.figures.keySet());
        return places.stream()
                .filter(place -> at(place).compareTo(engine.at(place)) != 0)
                .map(place -> place.report + " " + place.row + " " + place.column + ": model "
                        + at(place).toPlainString() + ", engine "
                        + engine.at(place).toPlainString())
                .sorted()
                .toList();
    }

    private BigDecimal at(Place place) {
        return figures.getOrDefault(place, BigDecimal.ZERO);
    }
}
