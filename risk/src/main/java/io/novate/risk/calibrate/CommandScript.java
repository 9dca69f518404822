package io.novate.risk.calibrate;

import io.novate.codecs.schema.TextLine;
import io.novate.risk.numerics.TextFormat;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects the lines of a command file. Each command follows the comments that explain it. */
final class CommandScript {
    private final List<String> lines = new ArrayList<>();

    void heading(String text) {
        lines.add("");
        comment(text);
    }

    void comment(String text) {
        lines.add("# " + TextFormat.oneLine(text));
    }

    /**
     * Adds a command, whose keys and values alternate in {@code pairs}. If the command would not parse, the error names
     * the plan line {@code from}.
     */
    void command(PlanLine from, String verb, List<String> pairs) {
        Map<String, String> values = new LinkedHashMap<>();
        for (int i = 0; i < pairs.size(); i += 2) {
            values.put(pairs.get(i), pairs.get(i + 1));
        }
        lines.add(from.validate(new TextLine(verb, values)).toString());
    }

    List<String> lines() {
        return List.copyOf(lines);
    }
}
