package io.novate.cli.files;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.schema.BadInputException;
import io.novate.codecs.schema.TextLine;
import io.novate.risk.calibrate.Instruction;
import io.novate.risk.calibrate.Plan;
import io.novate.risk.history.InputProblem;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads a calibration's plan from files in the text form, or CSV files that are named after one verb. */
public final class PlanFiles {
    private final Plan plan = new Plan();
    private final Map<Instruction, Path> sources = new HashMap<>();

    public PlanFiles(List<Path> files) {
        for (Path file : files) {
            for (Instruction line : FileParser.isCsv(file) ? csv(file) : textForm(file)) {
                plan.add(line);
                sources.put(line, file);
            }
        }
    }

    public Plan plan() {
        return plan;
    }

    /** A history's path starts from the plan that names it, so that the two can be moved together. */
    public HistoryFile history(Instruction line) {
        try {
            return new HistoryFile(
                    requireNonNull(sources.get(line)).resolveSibling(line.text("file")),
                    line.text("column"),
                    line.has("date-column") ? line.text("date-column") : null,
                    line.choice("dates", List.of(DateOrder.values())),
                    line.choice("decimal", List.of(DecimalMark.values())),
                    true);
        } catch (InvalidPathException e) {
            throw line.problem("BAD_VALUE", TextLine.excerpt(line.text("file")) + " cannot be a file's name");
        }
    }

    private static List<Instruction> textForm(Path file) {
        List<String> lines = Sheet.text(file).lines().toList();
        List<Instruction> read = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String place = file + ":" + (i + 1);
            try {
                TextLine line = TextLine.parse(lines.get(i));
                if (line != null) {
                    read.add(new Instruction(place, line));
                }
            } catch (BadInputException e) {
                throw new InputProblem(place, e.problem().name(), String.valueOf(e.getMessage()));
            }
        }
        return read;
    }

    private static List<Instruction> csv(Path file) {
        String name = Sheet.key(String.valueOf(file.getFileName()));
        String verb = Stream.of("option", "product", "series")
                .filter(name::startsWith)
                .findFirst()
                .orElseThrow(() -> new InputProblem(
                        file + ":1",
                        "UNKNOWN_VERB",
                        "for a price history give --column; otherwise name it options.csv, products.csv"
                                + " or series.csv"));
        Sheet sheet = Sheet.read(file, verb.equals("option") ? "series" : "id");
        List<Instruction> read = new ArrayList<>();
        for (Sheet.Row row : sheet.rows()) {
            Map<String, String> values = new LinkedHashMap<>();
            for (String heading : sheet.header().cells()) {
                String cell = heading.isEmpty() ? "" : row.cells().get(sheet.column(heading));
                if (!cell.isEmpty()) {
                    values.put(Sheet.key(heading), cell);
                }
            }
            read.add(new Instruction(sheet.place(row), new TextLine(verb, values)));
        }
        return read;
    }
}
