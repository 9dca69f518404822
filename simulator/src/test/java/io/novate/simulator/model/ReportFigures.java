package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Numbers by report, row and column. A zero equals a missing row, so the model and the engine may each omit zeros. */
public final class ReportFigures {
    private static final Set<String> SIDE_CASH =
            Set.of("porting", "collateral-sale", "conversion", "house-surplus", "reserve-fund", "write-off");

    private final Map<Cell, BigDecimal> figures = new HashMap<>();

    private record Cell(String report, List<String> row, String column) {}

    public void add(String report, List<String> row, String column, BigDecimal amount) {
        if (amount.signum() != 0) {
            figures.merge(new Cell(report, row, column), amount, BigDecimal::add);
        }
    }

    void add(String report, List<String> row, String column, long count) {
        add(report, row, column, BigDecimal.valueOf(count));
    }

    void addAll(ReportFigures more) {
        more.figures.forEach((cell, amount) -> figures.merge(cell, amount, BigDecimal::add));
    }

    void clear() {
        figures.clear();
    }

    /** Adds residue, variation and premium together, and leaves out the unposted figures that have no residue. */
    ReportFigures withResidueAsVariation() {
        ReportFigures merged = new ReportFigures();
        figures.forEach((cell, amount) -> {
            if (cell.report.equals("cash")
                    && Set.of("residue", "close-out", "premium").contains(cell.row.get(1))) {
                merged.add("cash", List.of(cell.row.get(0), "variation", cell.row.get(2)), cell.column, amount);
            } else if (!cell.column.equals("accrued") && !cell.column.equals("shortfall")) {
                merged.add(cell.report, cell.row, cell.column, amount);
            }
        });
        return merged;
    }

    /** Leaves out some reports, and the cash of a default that the rules do not tie to a position account. */
    ReportFigures without(Predicate<String> reports) {
        ReportFigures rest = new ReportFigures();
        rest.figures.putAll(figures);
        rest.figures
                .keySet()
                .removeIf(cell -> reports.test(cell.report)
                        || (cell.report.equals("cash") && SIDE_CASH.contains(cell.row.get(1))));
        return rest;
    }

    public int size() {
        return figures.size();
    }

    /** Returns one line for each figure that differs between these, the model's figures, and the engine's. */
    public List<String> differences(ReportFigures engine) {
        Set<Cell> cells = new HashSet<>(figures.keySet());
        cells.addAll(engine.figures.keySet());
        return cells.stream()
                .filter(cell -> valueAt(cell).compareTo(engine.valueAt(cell)) != 0)
                .map(cell -> cell.report + " " + cell.row + " " + cell.column + ": model "
                        + valueAt(cell).toPlainString() + ", engine "
                        + engine.valueAt(cell).toPlainString())
                .sorted()
                .toList();
    }

    private BigDecimal valueAt(Cell cell) {
        return figures.getOrDefault(cell, BigDecimal.ZERO);
    }
}
