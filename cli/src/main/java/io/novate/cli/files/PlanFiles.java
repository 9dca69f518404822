package io.novate.cli.files;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.schema.BadInputException;
import io.novate.codecs.schema.TextLine;
import io.novate.risk.calibrate.CalibrationPlan;
import io.novate.risk.calibrate.PlanLine;
import io.novate.risk.history.InputFileException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads a calibration plan from files in the text form, or from tables whose file names give the verb. */
public final class PlanFiles {
    private final CalibrationPlan plan = new CalibrationPlan();
    private final Map<PlanLine, Path> sources = new HashMap<>();

    public PlanFiles(List<Path> files) {
        for (Path file : files) {
            for (PlanLine line : FileParser.isTable(file) ? csv(file) : textForm(file)) {
                plan.add(line);
                sources.put(line, file);
            }
        }
    }

    public CalibrationPlan plan() {
        return plan;
    }

    /** Resolves a history's path against the plan that names it, so that the two files can be moved together. */
    public HistoryFile history(PlanLine line) {
        try {
            return new HistoryFile(
                    requireNonNull(sources.get(line)).resolveSibling(line.text("file")),
                    line.text("column"),
                    line.has("date-column") ? line.text("date-column") : null,
                    new FormatHints(
                            null,
                            null,
                            Map.of(),
                            line.choice("dates", List.of(DateOrder.values())),
                            line.choice("decimal", List.of(DecimalMark.values()))),
                    true);
        } catch (InvalidPathException e) {
            throw line.error("BAD_VALUE", TextLine.excerpt(line.text("file")) + " cannot be a file's name");
        }
    }

    private static List<PlanLine> textForm(Path file) {
        List<String> lines = LoadedTable.text(file).lines().toList();
        List<PlanLine> read = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String place = file + ":" + (i + 1);
            try {
                TextLine line = TextLine.parse(lines.get(i));
                if (line != null) {
                    read.add(new PlanLine(place, line));
                }
            } catch (BadInputException e) {
                throw new InputFileException(place, e.problem().name(), String.valueOf(e.getMessage()));
            }
        }
        return read;
    }

    private static List<PlanLine> csv(Path file) {
        String name = LoadedTable.key(String.valueOf(file.getFileName()));
        String verb = Stream.of("option", "product", "series")
                .filter(name::startsWith)
                .findFirst()
                .orElseThrow(() -> new InputFileException(
                        file + ":1",
                        "UNKNOWN_VERB",
                        "for a price history give --column; otherwise name it options.csv, products.csv"
                                + " or series.csv"));
        LoadedTable table = LoadedTable.read(file, verb.equals("option") ? "series" : "id", FormatHints.NONE);
        List<PlanLine> read = new ArrayList<>();
        for (Row row : table.rows()) {
            Map<String, String> values = new LinkedHashMap<>();
            for (String heading : table.header().cells()) {
                String cell = heading.isEmpty() ? "" : row.cells().get(table.column(heading));
                if (!cell.isEmpty()) {
                    values.put(LoadedTable.key(heading), cell);
                }
            }
            read.add(new PlanLine(table.place(row), new TextLine(verb, values)));
        }
        return read;
    }
}
